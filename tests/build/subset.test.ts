import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lowerCore } from '../../tools/build/core/lower.ts';
import { compileCore } from '../../tools/build/core/wasm.ts';
import { writeIfChanged } from '../../tools/files.ts';
import { SCRATCH } from '../../tools/paths.ts';

const FOLDER = join(SCRATCH, 'subset');
const PART = 'export class _Part extends RefCounted { constructor() { super(); } }';

/** The member is on line 7. */
function lower(member) {
  rmSync(FOLDER, { recursive: true, force: true });
  writeIfChanged(join(FOLDER, 'part.ts'), PART);
  writeIfChanged(
    join(FOLDER, 'core.ts'),
    `import { _Part } from './part';
    export class _Core extends RefCounted {
      count: int = 0;
      ids: PackedInt32Array = PackedInt32Array();
      _bump(): int { return this._add(); }
      _add(): int { this.count += 1; return 1; }
      ${member}
    }`,
  );
  return lowerCore(join(FOLDER, 'core.ts'));
}

const inMethod = (body) => `run(n: int, x: float, given: PackedInt32Array, at: Vector3): void { ${body} }`;

test.for([
  ['_grow(): void { this.ids.append(1); } work_in_lane(): void { this._grow(); }', 'a lane cannot resize'],
  ['work_in_lane(given: PackedInt32Array): void {}', 'passes only scalars'],
  [inMethod('x = x * 2;'), 'Cannot use * on float and int'],
  [inMethod('x += n;'), 'Cannot use + on float and int'],
  [inMethod('x = 1 / 2;'), 'is int, where float is needed'],
  [inMethod('x = x % 2.0;'), 'Cannot use % on float'],
  [inMethod('x = n > 0 ? 1 : 0.5;'), 'One side is int'],
  [inMethod('this.ids[0] = x;'), 'is float, where int is needed'],
  [inMethod('if (n) return;'), 'where boolean is needed'],
  [inMethod('n = n >>> 1;'), 'no >>>'],
  [inMethod('n |= 1;'), 'A statement is a call'],
  [inMethod('n++;'), 'A statement is a call'],
  [inMethod('n = 9223372036854775808;'), 'does not fit an int'],
  [inMethod('x = sin(x);'), 'no sin()'],
  [inMethod('x = minf(x);'), 'minf takes (float, float)'],
  [inMethod('n = Time.get_ticks_msec();'), 'no Time.get_ticks_msec()'],
  [inMethod('x = at.length();'), 'no Vector3.length()'],
  [inMethod('at.x = x;'), 'Vector3 has no field x'],
  [inMethod('const y = x;'), 'Give this a type'],
  [inMethod("const name: string = '';"), 'no type string'],
  [inMethod('for (let i: int = 0; i < n; i += 1) x = 0.0;'), 'no ForStatement'],
  [inMethod('for (const n of range(3)) x = 0.0;'), 'cannot declare n again'],
  [inMethod('const part: _Part = new _Part();'), 'Make objects only'],
  [inMethod('const list: PackedInt32Array = PackedInt32Array([1]);'), 'Make arrays only'],
  [inMethod('const copy: PackedInt32Array = this.ids.slice(0, n);'), 'A copy of an array can only be returned'],
  [inMethod('const point: Vector3 = Vector3(x, x, x);'), 'can only be returned'],
  [inMethod('this.ids = given;'), 'A field keeps the array'],
  [inMethod('const alias: PackedInt32Array = given; alias.sort();'), 'read-only'],
  [inMethod('given[0] = 1;'), 'read-only'],
  [inMethod('this.ids.bsearch(n);'), 'no PackedInt32Array.bsearch()'],
  [inMethod('n = this.count + this._bump();'), '_add() changes count later in this line'],
  ['list(): PackedInt32Array { return this.ids; }', 'Return a copy'],
  ['run(n: int = 1): void {}', 'no defaults'],
  ['run(part: _Part): void {}', 'cannot pass a _Part'],
  ['static shared: int = 0;', 'static field'],
  ['part!: _Part;', 'no null'],
  ['origin: Vector3 = Vector3();', 'cannot keep a Vector3'],
  ['get size(): int { return 1; }', 'only fields, methods and a constructor'],
])('%s is refused, with its file and line', ([member, message]) => {
  const [, ...lines] = catchMessage(() => lower(member)).split('\n');
  expect(lines).toEqual([expect.stringMatching(/^\.cache\/subset\/core\.ts:7: /)]);
  expect(lines[0]).toContain(message);
});

function catchMessage(action) {
  try {
    action();
  } catch (error) {
    return error.message;
  }
  return '';
}

test('one run reports every breach', () => {
  expect(catchMessage(() => lower(inMethod('x = n;\nif (x) n = x;'))).match(/(?<=core\.ts:)\d+/g)).toEqual([
    '7',
    '8',
    '8',
  ]);
});

test('a call is a method of the entry class that is neither private nor static', () => {
  expect(lower(`${inMethod('n = this._bump() + this.count;')} static make(): void {}`).calls).toEqual([
    { name: 'run', parameters: ['int', 'float', 'PackedInt32Array', 'Vector3'], result: 'void' },
  ]);
});

test("an error of AssemblyScript's names the file and line of the source", async () => {
  await expect(compileCore(lower('run(): int { }'))).rejects.toThrow(/subset\/core\.ts:7: .*must return a value/);
});
