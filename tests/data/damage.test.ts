// Resources and saved state whose parts disagree are refused by name, before anything trusts them.
import { createHash } from 'node:crypto';
import { zstdCompressSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { bakeEverything, createEverything, stir } from '../support/everything.ts';
import { arm } from '../support/rigs.ts';

const godot = useEngine({ renders: true });
const DUPLICATE_ALL = 2;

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

  function expectRefusal(change, message) {
    const crowd = stir(godot.add(createEverything(godot, parts, { visible: false })));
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
          `it = bytes_to_var(it.slice(28).decompress(it.decode_s32(8), FileAccess.COMPRESSION_ZSTD)); ${code}; it = ${pack}(it)`,
        ),
      );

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
    ['it.groups.resize(2)', /its groups are damaged/],
    ['it.groups[0] = 1 << 32', /its groups are damaged/],
    ['it.shapes[1].resize(5)', /its blend shapes are damaged/],
    ['it.ik_goals.resize(3)', /its IK goals are damaged/],
    ['it.sequences[0][1][0] = "dance"', /its clips are damaged/],
    ['it.masks.append(PackedFloat32Array([1]))', /its masks are damaged/],
    ['it.graph[1].resize(20)', /its graph parameters are damaged/],
    ['it.players[3][0] = 1e9', /its playing clips are damaged/],
    ['it.players[3][15] = 500', /its playing clips are damaged/],
    ['it.players[3][4] = INF', /its playing clips are damaged/],
    [
      'it.graph[2] = Dictionary({}, TYPE_OBJECT, &"Node", null, TYPE_NIL, &"", null)',
      /its graph parameters are damaged/,
    ],
    ['it.players[6] = it.players[3]', /its playing clips are damaged/],
  ])('is refused after %s, and changes nothing', ([code, message]) => expectRefusal(edit(code), message));

  test.for([
    ['a loop of 16 million cycles a second', 'it.graph[1][23] = 16777216.0'],
    ['a clip with no share', 'it.players[3][25] = 0.0'],
    ['an instance that is all but flat', 'it.transforms[48] = 1e20; it.transforms[53] = 1e-30'],
  ])('plays on with %s', ([, code]) => {
    const crowd = stir(godot.add(createEverything(godot, parts, { visible: false })));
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
