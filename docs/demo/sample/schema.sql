CREATE TYPE carrier AS ENUM ('post', 'van', 'bike');
