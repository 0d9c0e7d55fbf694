import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createCrowd } from '../../support/crowd.ts';
import { seededRandom } from '../../support/math.ts';
import { PackedClip } from './outsider.ts';

const NAN_BITS = 0x7fc00000;
const nest = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
const set = (path, value) => (json) => {
  const keys = path.split('.');
  keys.slice(0, -1).reduce((owner, key) => owner[key], json)[keys.at(-1)] = value;
};
const argument = (value) => set('clips.0.events', [{ name: 'hit', time: 0, arguments: [value] }]);

/** Changes the packed clip and signs it again, as a faulty exporter would. `record` is the first joint's rotation. */
const repack = (edit) => (json) => {
  const packed = new PackedClip(json.clips[0]);
  const words = edit(packed.words, packed.listTracks(0)[1].record) ?? packed.words;
  const bytes = Buffer.from(words.buffer);
  Object.assign(json.clips[0], { data: bytes.toString('base64'), md5: createHash('md5').update(bytes).digest('hex') });
};
const setWord = (address, value) => repack((words) => words.with(address, value));
const setRecord = (offset, value) => repack((words, record) => words.with(record + offset, value));

const EDITS = [
  ['it is not a rig', set('format', 'gat-joint-texture')],
  ['it has version 3, and this version of Gat Crowds reads up to 2. Update the add-on.', set('version', 3)],
  ['version is missing', set('version', undefined)],
  ['joints is an object, and must be a list', set('joints', {})],
  ['it has 0 joints', set('joints', [])],
  ['joints[1] is 7, and must be an object', set('joints.1', 7)],
  ['joints[1].parent is 0.5, and must be a whole number', set('joints.1.parent', 0.5)],
  ['the parent of joint 1, "B1", is 1', set('joints.1.parent', 1)],
  ['two joints are named "B0"', set('joints.1.name', 'B0')],
  ['joints[1].rotation is a list of 3, and must be a list of 4', set('joints.1.rotation', [0, 0, 0])],
  ['the rest rotation of "B1" is not a unit quaternion', set('joints.1.rotation', [0, 0, 0, 0])],
  ['joints[1].position[2] is "NaN"', set('joints.1.position', [0, 0, 'NaN'])],
  ['joints[1].position[0] is "0,5"', set('joints.1.position', ['0,5', 0, 0])],
  ['joints[1].scale[0] is 1e+39, and must be a finite 32-bit number', set('joints.1.scale', [1e39, 1, 1])],
  ['the rest pose of "B1" is not finite, or is too large', set('joints.1.scale', [1e30, 1, 1])],
  ['joints[1].ofset is not a field of this format. Did you mean "offset"?', set('joints.1.ofset', [])],
  [
    'in the still pose, its 56 bytes are not',
    (json) => Object.assign(json, { sample_poses: '', bound_poses: '' }).joints.push({ name: 'B3', parent: 0 }),
  ],
  ['still is missing', set('still', undefined)],
  ['sample_poses is cut short', set('sample_poses', 'AAAA')],
  ['its sample pose table has 3 numbers', set('sample_poses', 'A'.repeat(16))],
  ['two clips are named "bend"', (json) => json.clips.push(json.clips[0])],
  ['clip 0 is missing or has no name', set('clips.0.name', '')],
  ['clips[0].loop_mode is "forever", and must be one of "none"', set('clips.0.loop_mode', 'forever')],
  ['clips[0].length is 2, and must be 1, as in the packed data', set('clips.0.length', 2)],
  ['in the clip "bend", its mask has 1 values for 3 joints', set('clips.0.mask', [1])],
  ['its mask has 2.0, not 0 to 1', set('clips.0.mask.0', 2)],
  ['clips[0].data is not Base64', set('clips.0.data', 'AA*A')],
  ['clips[0].data is damaged', (json) => set('clips.0.data', `B${json.clips[0].data.slice(1)}`)(json)],
  ['the event "hit" is at 5.0 seconds', set('clips.0.events', [{ name: 'hit', time: 5 }])],
  ['events[0].arguments is 3, and must be a list', set('clips.0.events', [{ name: 'hit', time: 0, arguments: 3 }])],
  ['arguments[0].type is "Object"', argument({ type: 'Object', value: 'res://demo/demo.gd' })],
  ['arguments[0].type is "Callable"', argument({ type: 'Callable', value: 'free' })],
  ['arguments[0].values is "Object"', argument({ type: 'Array', values: 'Object', value: [] })],
  ['value[0] is "a", and must be of type int', argument({ type: 'Array', values: 'int', value: ['a'] })],
  ['value[0] is a list of 1, and must be a list of 2', argument({ type: 'Dictionary', value: [[1]] })],
  ['value is a list of 2, and must be a list of 3', argument({ type: 'Vector3', value: [1, 2] })],
  ['does not fit a PackedByteArray', argument({ type: 'PackedByteArray', value: [256] })],
  ['a whole number of at most 64 bits', argument({ type: 'int', value: '9223372036854775808' })],
  ['nests more than 16 deep', argument(nest(20))],
  ['metadata.a b must be named with letters', set('metadata', { 'a b': 1 })],
  ['its 0 bytes are not', repack((words) => words.slice(0, 0))],
  ['its header counts', repack((words) => words.slice(0, -1))],
  ['it has 1 frames', setWord(0, 1)],
  ['it has 4000000000 frames', setWord(0, 4e9)],
  ['its length is nan', setWord(2, NAN_BITS)],
  ['its bounds are not finite', setWord(5, NAN_BITS)],
  ['the records of "B1" are at word 2097151', setWord(12, 0xfffff800)],
  ['the position of "B2" has a record that runs into the frames', repack((words) => words.with(13, words[13] | 1))],
  ['the rotation of "B0" is not finite', setRecord(0, NAN_BITS)],
  ['the rotation of "B0" is too large', setRecord(4, 0x5d000000)],
  ['the rotation of "B0" is no rotation in frame 0', repack((words, record) => words.fill(0, record, record + 8))],
  ['has codes of 31 bits', setRecord(8, 31)],
  ['has codes that run past the end of their word', setRecord(8, 10 | (30 << 10))],
  ['has codes that lie outside the frame', setRecord(8, 10 | (500 << 15))],
];

const FILES = [
  ['it is empty', () => ''],
  ['line 6 is not valid JSON', (text) => text.replace('"parent":-1', '"parent":NaN')],
  ['if it was cut short', (text) => text.slice(0, -40)],
  ['it is not a rig', () => '[1, 2]'],
  ['joints[0].parent is inf', (text) => text.replace('"parent":-1', '"parent":1e99999')],
  ['line 6 has the character U+0000', (text) => text.replace('B0', '\\u0000')],
  ['line 6 is not UTF-8', (text) => Buffer.from(text.replace('B0', 'Épée'), 'latin1')],
  ['it is not text', () => Buffer.from('glTF\x02\0\0\0')],
  ['it is not text', () => Buffer.from('\ufeff"\ud800"', 'utf16le')],
  ['nest more than 100 deep', () => JSON.stringify(nest(200))],
  ['nest more than 100 deep', () => '['.repeat(5000)],
];

export function testRefusals(bench) {
  const { godot } = bench;
  const goodText = () => bench.exchange.rig_to_json(bench.character('a plain arm').get('rig'));

  test.for(EDITS)('loading says: %s', ([message, edit]) => {
    const json = JSON.parse(goodText());
    edit(json);
    expect(bench.refusal(bench.exchange.rig_from_json(JSON.stringify(json)))).toContain(message);
  });

  test.for(FILES)('loading a file says: %s', ([message, rewrite]) => {
    const path = join(bench.folder(), 'rig.json');
    writeFileSync(path, rewrite(goodText()));
    const refusal = bench.refusal(bench.exchange.load_rig_json(path));
    expect(refusal).toContain(`Cannot load "${path}": `);
    expect(refusal).toContain(message);
  });

  test('a path that is no readable file is named', () => {
    const folder = bench.folder();
    writeFileSync(join(folder, 'huge.json'), '');
    truncateSync(join(folder, 'huge.json'), 2 ** 27 + 1);
    const paths = ['', folder, join(folder, 'none.json'), join(folder, 'huge.json')];
    expect(paths.map((path) => bench.refusal(bench.exchange.load_rig_json(path)))).toEqual(
      ['the path is empty', 'it is a folder', 'no such file', 'the limit is 128'].map((part) =>
        expect.stringContaining(part),
      ),
    );
  });

  test('a clip with any one bit flipped is refused, or plays with finite joints', () => {
    const text = goodText();
    const random = seededRandom(2);
    const character = bench.arm();
    const outcomes = new Set();
    for (let round = 0; round < 120; round++) {
      const json = JSON.parse(text);
      repack((words) => {
        words[Math.floor(random() * words.length)] ^= 1 << Math.floor(random() * 32);
      })(json);
      const rig = bench.exchange.rig_from_json(JSON.stringify(json));
      outcomes.add(rig === null);
      if (rig === null) continue;
      character.rig = rig;
      const crowd = godot.add(createCrowd(godot, character));
      crowd.play(0, 'bend', 0);
      crowd.seek(0, random());
      expect(crowd.get_joint_transform(0, 'B2').every(Number.isFinite)).toBe(true);
      godot.free(crowd);
    }
    expect(outcomes.size).toBe(2);
  });

  const addEvent = (code) => (rig) =>
    godot.script(`extends RefCounted\nfunc add(clip):\n\tclip.add_event("hit", 0, ${code})`).add(rig.get_clip('bend'));
  test.for([
    ['the event "hit" of "bend" holds a value of type Object', addEvent('[{"a": Resource.new()}]')],
    ['holds a value of type Callable', addEvent('[Callable()]')],
    ['holds a value of type Object', addEvent('[Array([], TYPE_OBJECT, &"Node", null)]')],
    ['nests more than 16 deep', addEvent(JSON.stringify(nest(18)))],
    ['is damaged: it has 1 parents for 3 joints', (rig) => rig.set('_parents', Int32Array.of(-1))],
    ['has format 3', (rig) => rig.set('format_version', 3)],
    ['is empty', (rig) => rig.set('format_version', 0)],
  ])('saving keeps the old files, and says: %s', ([message, spoil]) => {
    const character = bench.arm();
    const folder = bench.folder();
    const [json, png] = ['old.json', 'old.png'].map((name) => join(folder, name));
    for (const path of [json, png]) writeFileSync(path, 'old');
    spoil(character.get('rig'));
    expect(bench.refusal(bench.exchange.rig_to_json(character.get('rig')), '')).toContain(message);
    expect(bench.refusal(bench.exchange.save_rig_json(character.get('rig'), json), false)).toContain(message);
    expect(bench.refusal(bench.exchange.save_joint_texture(character, png), false)).toContain(message);
    expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['old', 'old']);
  });

  test('saving says what is wrong with its arguments, and leaves no file', () => {
    const { exchange } = bench;
    const character = bench.arm();
    const folder = bench.folder();
    const png = join(folder, 'arm.png');
    mkdirSync(`${png}.json`);
    for (const [message, save] of [
      ['the rig is null', () => exchange.save_rig_json(null, png)],
      ['the path has no file name', () => exchange.save_rig_json(character.get('rig'), '')],
      ['there is no folder', () => exchange.save_rig_json(character.get('rig'), join(folder, 'none', 'a.json'))],
      ['cannot be created', () => exchange.save_rig_json(character.get('rig'), join(folder, 'a'.repeat(300)))],
      ['the character is null', () => exchange.save_joint_texture(null, png)],
      ['is empty', () => exchange.save_joint_texture(godot.create('GatCharacter'), png)],
      ['End it in .png or .exr', () => exchange.save_joint_texture(character, join(folder, 'arm.jpg'))],
      ['the frame rate is 0', () => exchange.save_joint_texture(character, png, 0)],
      ['the frame rate is nan', () => exchange.save_joint_texture(character, png, Number.NaN)],
      ['arm.png.json is a folder', () => exchange.save_joint_texture(character, png)],
    ]) {
      expect(bench.refusal(save(), false)).toContain(message);
    }
    expect(readdirSync(folder)).toEqual(['arm.png.json']);
  });
}
