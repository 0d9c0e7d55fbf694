// Parsers with known faults, to show that the fuzzer finds them.
const define = (name, attempt) => ({ name, listSeeds: () => [Buffer.from('count 3\n')], start: () => attempt });

export const targets = [
  define('throws', (input) => Array(Number(/-\d+/.exec(input) ?? 0)).length === 0),
  define('hangs', (input) => {
    while (input.length === 0);
    return true;
  }),
];
