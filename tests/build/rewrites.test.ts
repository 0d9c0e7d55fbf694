import { expect, test } from 'vitest';
import { dropSelf } from '../../tools/build/own-members.ts';
import { rewrite } from '../../tools/build/rewrite.ts';

test('a rewrite replaces what it finds, and throws when it finds nothing', () => {
  expect([rewrite('a b a', 'a', 'c'), rewrite('a b a', /a/, 'c'), rewrite('a b a', /(a)/g, '$1$1')]).toEqual([
    'c b c',
    'c b a',
    'aa b aa',
  ]);
  for (const pattern of ['z', /z/g]) expect(() => rewrite('a b a', pattern, 'c')).toThrow('Cannot rewrite');
});

const inFunction = (body) => `# Café\nfunc run(given: int = 1):\n\t${body}\n`;

test.for([
  ['self.a = self.b[self.c].d + self.e.f()', 'a = b[c].d + e.f()'],
  ['print(1, self.a, {a = 2})', 'print(1, a, {a = 2})'],
])('self is dropped from %s', ([body, expected]) => {
  expect(dropSelf(inFunction(body))).toBe(inFunction(expected));
});

test.for([
  'self.given = given',
  'var a = self.a',
  'for a in self.a: pass',
  'var take = func(a): return self.a[a]',
  'self.run()',
  'print("self.a") # self.b',
])('self stays in %s', (body) => {
  expect(dropSelf(inFunction(body))).toBe(inFunction(body));
});
