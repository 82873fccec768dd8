export enum Status {
  Packed = 'packed',
  Shipped = 'shipped',
}

declare function send(request: { method: 'GET' | 'POST' }): void;

const request = { method: 'POST' } as const;
send(request);
