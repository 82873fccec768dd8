import path from 'node:path';

/** An ESLint formatter that gives each message a line of its own, to fit a narrow screen. */
export default function format(results, { cwd }) {
  const reports = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, ruleId, message }) => {
      const file = path.relative(cwd, filePath).replaceAll('\\', '/');
      return `${file}:${line}:${column}  ${ruleId}\n  ${message}`;
    }),
  );
  return reports.join('\n');
}
