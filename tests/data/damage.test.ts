// Resources and saved state whose parts disagree are refused by name, before anything trusts them.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zstdCompressSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { readLayout } from '../../tools/build/layouts.ts';
import { createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { bakeEverything, createEverything, stir } from '../support/everything.ts';
import { arm } from '../support/rigs.ts';

const godot = useEngine({ renders: true });
const DUPLICATE_ALL = 2;
const SAVED = readLayout('saved_layout');

let parts;
let vertex;
beforeAll(() => {
  parts = bakeEverything(godot);
  vertex = godot.create('GatBaker').bake_vat(arm(godot));
});

/** Runs GDScript on a value, which it knows as `it`, and returns that. */
const spoil = (value, code) => godot.script(`extends RefCounted\nfunc run(it):\n\t${code}\n\treturn it\n`).run(value);

test.for([
  ['it._meshes.clear()', /it has no mesh/],
  ['it._mesh_errors = []', /levels of detail have no distances/],
  ['it._bind_matrices.resize(12)', /bind table has 12 numbers/],
  ['it._bind_boxes[1] = NAN', /bind box of "B0" is not finite/],
  ['it._fit_scale = INF', /fit to the rig/],
  ['it._blend_shapes.bytes.resize(it._blend_shapes.bytes.size() - 4)', /blend shapes are cut short/],
  ['it._blend_shapes.reaches = []', /do not each have a mesh/],
  ['it.rig._parents[1] = 2', /the parent of joint 1/],
  ['it.rig._clips[0]._data = it.rig._clips[0]._data.slice(0, -4)', /in the clip "gulp", its header counts/],
  ['it.rig._still_clip = null', /no still pose/],
  ['it._vertex_frames.bytes.resize(8)', /8 bytes of frames are not 26 frames/],
  [
    'it.rig._clips[0]._data.encode_s32(it.rig._clips[0]._data.size() - 4, 99)',
    /shows frames that are not among its 26/,
  ],
])('a character saved after %s is refused, and nothing of it is drawn', ([code, cause]) => {
  const good = /frames/.test(cause.source) && !/header/.test(cause.source) ? vertex : parts.character;
  godot.singleton('ResourceSaver').save(spoil(good.duplicate_deep(DUPLICATE_ALL), code), 'user://damaged.res');
  const character = godot.load('user://damaged.res', { fresh: true });
  const crowd = godot.add(createCrowd(godot, null));
  const errors = godot.errorsOf(() => crowd.set('character', character));
  expect(errors).toEqual([
    expect.stringMatching(/^Cannot use the character: damaged.res is damaged: .* bake the model again/),
  ]);
  expect(errors[0]).toMatch(cause);
  godot.frames(2);
  expect([crowd.get('_gat_renderer'), crowd.get('character').objectId]).toEqual([null, character.objectId]);
});

describe('a state with a good checksum', () => {
  function seal(plain, size = plain.length) {
    const [head, packed] = [Buffer.from(Int32Array.of(1131700551, 1, size).buffer), zstdCompressSync(plain)];
    return new Uint8Array(Buffer.concat([head, createHash('md5').update(head).update(packed).digest(), packed]));
  }

  const createStirred = () => stir(godot.add(createEverything(godot, parts, { visible: false })));

  function expectRefusal(change, message, crowd = createStirred()) {
    const good = crowd.save_state();
    const errors = godot.errorsOf(() => expect(crowd.load_state(change(good))).toBe(false));
    expect(errors.at(-1)).toMatch(message);
    expect(crowd.save_state()).toEqual(good);
  }

  const edit =
    (code, pack = 'var_to_bytes') =>
    (good) =>
      seal(
        spoil(
          good,
          `it = bytes_to_var(it.slice(28).decompress(it.decode_s32(8), FileAccess.COMPRESSION_ZSTD))\n\t${code}\n\tit = ${pack}(it)`,
        ),
      );

  /** Code that gives every change of a player's field another value. */
  const setAll = (field, value) =>
    `for at in it.players[0].size(): it.players[1][at] = ${value} if it.players[0][at] == ${SAVED[field]} else it.players[1][at]`;
  /** Code that adds changes after the last player, each a field and a value. */
  const append = (...changes) =>
    changes
      .map(([field, value]) => `it.players[0].append(${SAVED[field] ?? field}); it.players[1].append(${value})`)
      .join('; ');

  test.for([
    ['it.properties.script = "res://demo/crowd.gd"', /not a crowd's/],
    ['it.properties.instance_count = "7"', /not a crowd's/],
    ['it.erase("masks")', /not a crowd's/],
    ['it = [1]', /not a crowd's/],
    ['it.properties.instance_count = 1 << 40', /its settings are damaged/],
    ['it.properties.instance_count = 1000000', /its transforms are damaged/],
    ['it.clock = NAN', /its settings are damaged/],
    ['it.transforms[3] = INF', /its transforms are damaged/],
    ['it.free_ids = PackedInt32Array([2])', /its looks are damaged/],
    ['it.free_ids = PackedInt32Array([6, 6])', /its looks are damaged/],
    ['it.groups[0] = -1', /its groups are damaged/],
    ['it.groups.resize(2)', /its groups are damaged/],
    ['it.groups[0] = 1 << 32', /its groups are damaged/],
    ['it.shapes[1].resize(5)', /its blend shapes are damaged/],
    ['it.ik_goals.resize(3)', /its IK goals are damaged/],
    ['it.sequences[0][1][0] = "dance"', /its clips are damaged/],
    ['it.masks.append(PackedFloat32Array([1]))', /its masks are damaged/],
    [
      'it.graph[1] = Dictionary({}, TYPE_OBJECT, &"Node", null, TYPE_NIL, &"", null)',
      /its graph parameters are damaged/,
    ],
  ])('is refused after %s, and changes nothing', ([code, message]) => expectRefusal(edit(code), message));

  test.for([
    ['more values than fields', 'it.players[1].append(0.0)'],
    ['no shared player', 'it.players = [PackedInt32Array(), PackedFloat64Array()]'],
    ['a player that never ends', append(['LAYER_ROLE', 1])],
    ['a player with no layer', append(['PLAYER_ID_STEP', 1])],
    ['two players for one id', append(['LAYER_ROLE', 1], ['PLAYER_ID_STEP', 0])],
    ['a player for a removed id', append(['LAYER_ROLE', 1], ['PLAYER_ID_STEP', 2])],
    ['a field that there is not', `it.players[0][0] = ${SAVED.LAYER_FIELDS}`],
    ['a value beyond those of the graph', 'it.players[0][0] = 1000000'],
    ['a clip that there is not', setAll('LAYER_SLOT', 500)],
    ['half a clip', setAll('LAYER_SLOT', 2.5)],
    ['an endless source', setAll('PLAYER_SOURCE', 'INF')],
    ['a mask that there is not', setAll('LAYER_MASK', 500)],
    ['a phase that is no number', setAll('LAYER_PHASE', 'NAN')],
    ['no current layer', setAll('LAYER_ROLE', SAVED.ROLE_OUTGOING)],
    ['a sequence whose clips lie in one place', setAll('LAYER_POSITION', 0)],
  ])('with %s is refused, and changes nothing', ([, code]) =>
    expectRefusal(edit(code), /its playing clips are damaged/),
  );

  test.for([
    'it.graph[1].resize(20)',
    'it.players[3][0] = 1e9',
    'it.players[3][4] = INF',
    'it.players[3][14] = NAN',
    'it.players[3][15] = 500',
    'it.players[6] = it.players[3]',
    'it.players[-1] = it.graph[1]',
    'it.players["3"] = it.players[3]',
  ])('of version 1 is refused after %s, and changes nothing', (code) => {
    const scene = godot.add(godot.load('res://fixtures/v1/features.tscn').instantiate());
    const old = new Uint8Array(readFileSync(join(import.meta.dirname, 'fixtures', 'v1', 'features.bin')));
    expectRefusal(() => edit(code)(old), /its playing clips are damaged/, scene.get_node('Graph'));
  });

  test.for([
    ['loops of 16 million cycles a second', setAll('LAYER_RATE', 16777216)],
    ['clips with no share', setAll('LAYER_SHARE', 0)],
    ['an instance that is all but flat', 'it.transforms[48] = 1e20; it.transforms[53] = 1e-30'],
  ])('plays on with %s', ([, code]) => {
    const crowd = createStirred();
    const takeLoops = godot.record(crowd, 'animation_looped');
    expect(crowd.load_state(edit(code)(crowd.save_state()))).toBe(true);
    crowd.advance(0.2);
    expect([0, 3, 4].flatMap((id) => crowd.get_joint_transform(id, 'B2')).every(Number.isFinite)).toBe(true);
    expect(takeLoops()).toEqual([]);
  });

  test('that holds an object does not make it', () => {
    const script = 'var code := GDScript.new(); code.source_code = "static func _static_init(): push_error(\'ran\')"';
    expectRefusal(edit(`${script}; it.clock = code`, 'var_to_bytes_with_objects'), /not a crowd's/);
  });

  test('that claims a huge size is refused before room is made for it', () => {
    expectRefusal(() => seal(Buffer.alloc(64), 2 ** 31 - 1), /or is over 1024 MiB/);
    expectRefusal(() => seal(Buffer.alloc(64), 2 ** 29), /not a crowd's/);
  });
});

test('an IK pole out of all reach is refused, and an instance as far away gives no NaN', () => {
  const crowd = godot.add(createEverything(godot, parts, { visible: false }));
  expect(godot.errorsOf(() => spoil(crowd, 'it.set_ik_pole(0, "tip", Vector3(1e30, 0, 0))'))).toEqual([
    expect.stringMatching(/the pole is .* within a million metres/),
  ]);
  spoil(
    crowd,
    'it.set_ik_target(0, "tip", Vector3.ONE); it.set_instance_transform(0, Transform3D(Basis(), Vector3(1e30, 0, 0)))',
  );
  expect(crowd.get_joint_transform(0, 'B2').every(Number.isFinite)).toBe(true);
});
