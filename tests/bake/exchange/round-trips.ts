import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL, LOOP } from '../../support/crowd.ts';
import { originOf, seededRandom, separation } from '../../support/math.ts';
import { startArm } from '../../support/rigs.ts';
import { PackedClip, poseRig } from './outsider.ts';
import { MODELS } from './workbench.ts';

const toTransform = (matrix) => [0, 4, 8, 1, 5, 9, 2, 6, 10, 12, 13, 14].map((index) => matrix[index]);
const NAME = 'Épée "剣" \\ 🗡\n\u000b 12345678901234567890 \\u0000';
const ARGUMENTS = `[null, true, 3, 3.0, 0.1 + 0.2, 0.0 * -1.0, INF, -INF, NAN, (1 << 53) + 1, -9223372036854775807 - 1,
	"", "12", &"name", ^"a/b:c", Vector2(0.1, INF), Vector2i(-1, 2147483647), Rect2(1, 2, 3, 4), Rect2i(1, 2, 3, 4),
	Vector3(1, 2, 0.3), Vector3i(1, 2, 3), Transform2D(0.3, Vector2.ONE), Vector4(1, 2, 3, 4), Vector4i(1, 2, 3, 4),
	Plane(1, 2, 3, 4), Quaternion(Vector3.UP, 0.3), AABB(Vector3.ONE, Vector3.UP), Basis(Vector3.UP, 0.3),
	Transform3D(Basis(Vector3.UP, 0.3), Vector3.ONE), Projection.create_perspective(70, 1.5, 0.1, 9), Color(0.1, 2, 3),
	[[], [1, [2.5]]], {"type": "Object", 2: {}, Vector2.ONE: [&"b"]}, Array([1.0, 2.5], TYPE_FLOAT, &"", null),
	Dictionary({&"a": 1}, TYPE_STRING_NAME, &"", null, TYPE_INT, &"", null), PackedByteArray([0, 255]),
	PackedInt32Array([-5]), PackedInt64Array([1 << 60]), PackedFloat32Array([0.1]), PackedFloat64Array([0.1, 2]),
	PackedStringArray(["a"]), PackedVector2Array([Vector2.ONE]), PackedVector3Array(), PackedColorArray([Color.RED]),
	PackedVector4Array([Vector4.ONE])]`;

export function testRoundTrips(bench) {
  const { godot } = bench;

  function expectRoundTrip(rig) {
    const text = bench.exchange.rig_to_json(rig);
    const copy = bench.exchange.rig_from_json(text);
    bench.expectSame(copy, rig);
    expect(bench.exchange.rig_to_json(copy)).toBe(text);
    return JSON.parse(text);
  }

  function expectSameJoints(character, json, clip) {
    const crowd = godot.add(createCrowd(godot, character));
    const size = Math.max(...character.get_lod_mesh(0).get_aabb().slice(3));
    crowd.play(0, clip.name, 0);
    for (const time of [0.013, 0.437, 0.991].map((share) => share * clip.length)) {
      crowd.seek(0, time);
      const errors = poseRig(json, clip, time).map((matrix, joint) =>
        separation(toTransform(matrix), crowd.get_joint_transform(0, json.joints[joint].name), size * 0.1),
      );
      expect(Math.max(...errors) / size, `${clip.name} at ${time}`).toBeLessThan(2e-5);
    }
  }

  test.for(MODELS)('%s comes back bit for bit, and an outsider poses it as a crowd does', (model) => {
    const character = bench.character(model);
    const json = expectRoundTrip(character.get('rig'));
    for (const clip of [json.clips[0], json.clips.at(-1)]) expectSameJoints(character, json, clip);
  });

  test.for([
    ['stepped', 0, LOOP.none],
    ['smooth', 2, LOOP.none],
    ['smooth', 2, LOOP.linear],
  ])('an outsider samples a %s clip (%i) of loop mode %i as a crowd does', ([name, interpolation, loop_mode]) => {
    const character = bench.character(DEMO_MODEL).duplicate_deep(2);
    Object.assign(character.get('rig').get_clip('run'), { interpolation, loop_mode });
    const json = expectRoundTrip(character.get('rig'));
    const clip = json.clips.find((other) => other.name === 'run');
    expect(clip.interpolation).toBe(name);
    expectSameJoints(character, json, clip);
  });

  test('an outsider reads a pair of codes that takes two words', () => {
    const builder = startArm(godot);
    const keys = [0, 17, 31, 60].map((metres, index) => [index, [metres, metres, 0]]);
    builder.clip('leap', 3, [['position', 'Skeleton:B0', keys]]);
    const character = bake(godot, builder.pack(), { tolerance: 0.0001 });
    const json = expectRoundTrip(character.get('rig'));
    const packed = new PackedClip(json.clips[0]);
    const field = packed.words[packed.listTracks(0)[0].record + 6];
    expect((field & 31) + ((field >> 5) & 31)).toBeGreaterThan(32);
    expectSameJoints(character, json, json.clips[0]);
  });

  test('events keep every type of argument, and names and metadata every letter', () => {
    const rig = Object.assign(bench.arm().get('rig'), { resource_name: NAME });
    const clip = rig.get_clip('bend');
    godot.script(`extends RefCounted\nfunc add(clip):\n\tclip.add_event("all", 1.0 / 3, ${ARGUMENTS})`).add(clip);
    clip.add_event(NAME, 1 / 3, [NAME]);
    clip.set_meta('cost', [2, 0.5]);
    rig.set_meta('author', NAME);
    const json = expectRoundTrip(rig);
    expect([json.name, json.metadata, json.clips[0].events[1]]).toEqual([
      NAME,
      { author: NAME },
      { name: NAME, time: 1 / 3, arguments: [NAME] },
    ]);
  });

  test('doubles and floats of any size keep their bits', () => {
    const random = seededRandom(1);
    const { buffer } = Uint32Array.from({ length: 4000 }, () => random() * 2 ** 32);
    const doubles = [...new Float64Array(buffer), ...Array.from({ length: 2000 }, () => random() / 7)];
    doubles.push(Number.MIN_VALUE, Number.MAX_VALUE, 2 ** -1022, 1e23, 1e-4 / 3, 2 ** 53);
    const floats = new Float32Array([...new Float32Array(buffer), 7.038531e-26, 1e-45, 3.4028235e38, -0]);
    const rig = bench.arm().get('rig');
    const values = [new Float64Array(doubles), floats].map((list) => list.filter(Number.isFinite));
    rig.get_clip('bend').add_event('numbers', 0, values);
    const [wide, narrow] = expectRoundTrip(rig).clips[0].events[0].arguments;
    expect([Float64Array.from(wide.value, (item) => item.value ?? item), new Float32Array(narrow.value)]).toEqual(
      values,
    );
  });

  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const sortFields = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
  test.for([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16', (text) => utf16(`\ufeff${text}`)],
    ['big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 with no mark', utf16],
    ['big-endian UTF-16 with no mark', (text) => utf16(text).swap16()],
    ['trailing commas', (text) => text.replace(/\n(\t*[\]}])/g, ',\n$1')],
    ['numbers in quotes', (text) => text.replace(/(?<=[:,[])(-?\d[\d.e-]*|false|true)(?=[,\]}])/g, '"$1"')],
    ['sorted and indented fields', (text) => JSON.stringify(JSON.parse(text), sortFields, 2)],
  ])('a file saved again with %s is the same rig', ([, rewrite]) => {
    const rig = Object.assign(bench.arm().get('rig'), { resource_name: 'Épée 🗡' });
    const path = join(bench.folder(), 'an épée.json');
    expect(bench.exchange.save_rig_json(rig, path)).toBe(true);
    writeFileSync(path, rewrite(readFileSync(path, 'utf8')));
    bench.expectSame(bench.exchange.load_rig_json(path), rig);
  });

  test('events that were added by hand are put in order, and fire', () => {
    const character = bench.arm();
    const json = JSON.parse(bench.exchange.rig_to_json(character.get('rig')));
    json.clips[0].events.push({ name: 'late', time: 0.7 }, { name: 'early', time: 0.2, arguments: [1, 'left'] });
    character.rig = bench.exchange.rig_from_json(JSON.stringify(json));
    const crowd = godot.add(createCrowd(godot, character));
    const takeEvents = godot.record(crowd, 'animation_event');
    crowd.play(0, 'bend');
    crowd.advance(0.9);
    expect(takeEvents().map((values) => values.slice(-2))).toEqual([
      ['early', [1, 'left']],
      ['late', []],
    ]);
  });

  test('a version 1 JSON file opens, and plays', () => {
    const character = godot.load('res://fixtures/v1/character.res').duplicate_deep(2);
    const stored = character.get('rig');
    stored.get_clip('bend').add_event('hit', 0.75, [3, 0.1, 'left', { damage: [2] }]);
    character.rig = bench.exchange.load_rig_json('res://fixtures/v1/rig.json');
    // A rig that is read from JSON is made anew, in the present format.
    stored.format_version = 2;
    bench.expectSame(character.get('rig'), stored);
    const crowd = godot.add(createCrowd(godot, character));
    crowd.play(0, 'bend', 0);
    crowd.seek(0, 0.5);
    expect(originOf(crowd.get_joint_transform(0, 'B2'))).toEqual(
      [-0.9397, 1.2163, 0.5672].map((x) => expect.closeTo(x, 3)),
    );
  });
}
