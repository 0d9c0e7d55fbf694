import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { upTo } from '../support/math.ts';
import { createFolder, listShown, numbered, objText, sequenceAdder, shownBy } from './files.ts';

const CYCLE = 1;
const HIDE = 1;

const godot = useEngine();
const add = sequenceAdder(godot);
const named = (names) => Object.fromEntries(names.map((name) => [name, objText(0)]));
const listNames = (sequence) => sequence.get_files().map((file) => basename(file));

describe('finding files', () => {
  test('orders them by number, whatever their padding and the order they were written in', () => {
    const files = { ...numbered([999, 2, 1000, 10]), 'f_0001.obj': objText(1), 'f_x.obj': '', 'f_2.obj.import': '' };
    const sequence = add(join(createFolder('order', files), 'f_@.obj'), { frame_mode: CYCLE });
    expect(listShown(sequence, upTo(5))).toEqual([1, 2, 10, 999, 1000]);
  });

  test.for([
    ['a version before the frame', ['sim2_v3_9.obj', 'sim2_v3_10.obj']],
    ['a constant after the frame', ['t9.1.obj', 't10.1.obj']],
    ['nothing but the frame', ['9.obj', '10.obj']],
    ['spaces, accents and an @', ['é 波 @2x 9.obj', 'é 波 @2x 10.obj']],
    ['extensions in either case', ['f9.OBJ', 'f10.obj']],
  ])('takes a folder whose names have %s', ([, names]) => {
    const others = named(['collider1.obj', 'log_1.txt', 'log_2.txt']);
    const sequence = add(createFolder('names', { ...named(names), ...others }));
    expect([listNames(sequence), sequence.get_first_frame(), sequence.get_last_frame()]).toEqual([names, 9, 10]);
  });

  test('takes gzipped files, a single file, and a path from a root', () => {
    const folder = createFolder(
      'kinds',
      numbered([1, 2], (x) => gzipSync(objText(x)), 'obj.gz'),
    );
    expect(listShown(add(folder), [1, 2])).toEqual([1, 2]);
    expect(shownBy(add(join(folder, 'f_2.obj.gz')))).toBe(2);
    expect(shownBy(add('kinds/f_@@@@.obj.gz', { root_folder: dirname(folder) }))).toBe(1);
  });

  test.for([
    [
      '',
      ['a_1.obj', 'a_2.obj', 'b_1.obj', 'b_2.obj'],
      /has 2 sequences\. Give the pattern of one, such as ".*a_@\.obj"/,
    ],
    ['', ['notes_1.txt'], /has no numbered mesh files/],
    ['wafe_@.obj', ['wave_1.obj'], /no file matches\. Did you mean ".*wave_@\.obj"\?/],
    ['f_@.obj', ['f_1.obj', 'f_01.obj'], /f_0?1\.obj and f_0?1\.obj are both frame 1/],
    ['gone/f_@.obj', ['f_1.obj'], /there is no folder .*gone/],
    ['f_#.obj', ['f_1.obj'], /write @ for the frame number/],
  ])('says once what is wrong with %j among %j', ([path, names, message]) => {
    let sequence;
    const errors = godot.errorsOf(() => {
      sequence = add(join(createFolder('wrong', named(names)), path), { playing: true });
      listShown(sequence, [1, 2]);
    });
    expect(errors).toEqual([expect.stringMatching(message)]);
    expect([sequence.get_error_message(), shownBy(sequence)]).toEqual([expect.stringMatching(message), null]);
    expect(sequence._get_configuration_warnings()[0]).toMatch(message);
  });

  test('warns of no path, and of files that an export would lack', () => {
    expect(add('')._get_configuration_warnings()).toEqual([expect.stringContaining('Set Path')]);
    const outside = add(createFolder('outside', numbered([1])));
    expect(outside._get_configuration_warnings()).toEqual([expect.stringContaining('outside the project')]);
  });
});

const _ = null;
test.for([
  ['holds', {}, [3, 3, 3, 3, 3, 5, 5, 5, 8, 8, 8, 8, 12, 12, 12]],
  ['hides', { gap_mode: HIDE }, [_, _, _, 3, _, 5, _, _, 8, _, _, _, 12, _, _]],
  ['cycles', { frame_mode: CYCLE, gap_mode: HIDE }, [3, 5, 8, 12, 3, 5, 8, 12, 3, 5, 8, 12, 3, 5, 8]],
])('with gaps, it %s', ([, properties, expected]) => {
  expect(listShown(add(createFolder('gaps', numbered([3, 5, 8, 12])), properties), upTo(15))).toEqual(expected);
});
