// Sheets of baked characters, against Godot's own playback of the source scenes and against the crowd's joints.
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { startDressedArm } from '../support/appearance.ts';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd } from '../support/crowd.ts';
import { USE_NATIVE, useEngine } from '../support/engine.ts';
import { buildPosedActor, Nodes } from '../support/graph.ts';
import { buildHumanoid } from '../support/humanoid.ts';
import { mean, originOf, upTo } from '../support/math.ts';
import { morphingArm, morphingPosts } from '../support/morphs.ts';
import { arm, RIGS, slide, startArm, swing, Y } from '../support/rigs.ts';
import { Sheet, SIDES } from '../support/sheets.ts';
import { float, vector2, vector3 } from '../support/variant.ts';
import { helperOf, Sketching, STILL } from './sketching.ts';

const godot = useEngine();
const BAND = 10;
const ONE_LEVEL = { max_lod_count: 1 };
const townsfolk = () => godot.load('res://demo/townsfolk.crowd.res');

function expectMatch(match) {
  expect(match.overlap, 'outline').toBeGreaterThan(0.98);
  expect(match.depths, 'depths').toBeGreaterThan(0.98);
  expect(match.normals, 'normals').toBeGreaterThan(0.95);
  expect(match.pieces, 'pieces').toBeGreaterThan(0.97);
}

function wear(crowd, ...settings) {
  const mesh = godot.create('SphereMesh', { radius: float(0.2), height: float(0.4), radial_segments: 12, rings: 6 });
  const worn = settings.map((each) => godot.create('GatAttachment', { name: 'ball', mesh, ...each }));
  godot.assignArray(crowd, 'attachments', worn);
  return worn;
}

describe('a sheet shows the scene as Godot poses it', () => {
  const SCENES = {
    ...RIGS,
    'blend shapes under a skeleton': morphingArm,
    'blend shapes on mirrored nodes': morphingPosts,
    'a part that a clip turns inside out': () => {
      const builder = startArm(godot);
      builder.mesh('Post', builder.root, [tube({ centre: [0.8, 0, 0] })]);
      builder.clip('flip', 1, [slide('scale', 'Post', [1, 1, 1], [-2, 1, 1])]);
      return builder.pack();
    },
  };

  test.for([
    'a moved, turned and scaled armature',
    'animated uneven scale under a bone of scale 100',
    'eight weights beside four',
    'rigid parts on bones',
    'nodes alone, with stepped, cubic and eased keys',
    'a part that a clip turns inside out',
    'blend shapes under a skeleton',
    'blend shapes on mirrored nodes',
  ])('%s', (name) => {
    const scene = SCENES[name](godot);
    const character = bake(godot, scene, ONE_LEVEL);
    const sketching = new Sketching(godot, character, { isDeep: true });
    expectMatch(sketching.compare(scene, null, BAND));
    expectMatch(sketching.compare(scene, character.get('rig').get_clip_names()[0], BAND));
  });

  test('tracks of visibility', () => {
    const scene = startDressedArm(godot).pack();
    expectMatch(new Sketching(godot, bake(godot, scene, ONE_LEVEL), { isDeep: true }).compare(scene, 'draw', BAND));
  });

  test('vertex animation', () => {
    const scene = morphingArm(godot);
    const character = godot.create('GatBaker').bake_vat(scene);
    const sketching = new Sketching(godot, character);
    expectMatch(sketching.compare(scene, 'gulp', BAND));
    sketching.sheet('gulp', BAND).save('vertex animation');
  });

  test('vertex animation of several meshes, each under its own number', () => {
    const scene = morphingPosts(godot);
    const character = godot.create('GatBaker').bake_vat(scene);
    expectMatch(new Sketching(godot, character, { isDeep: true }).compare(scene, 'gulp', BAND));
  });

  test('the middle of a range of a blend shape, in place of its clip', () => {
    const scene = morphingArm(godot);
    const variation = godot.create('GatVariation', { blend_shape_ranges: { Belly: vector2(1, 2) } });
    const sketching = new Sketching(godot, bake(godot, scene, ONE_LEVEL), { variation });
    const adjust = (twin) => twin.find('MeshInstance3D')[0].set_blend_shape_value(0, 1.5);
    expectMatch(sketching.compare(scene, 'gulp', BAND, { adjust }));
  });
});

test('a twisted limb keeps its width with dual quaternions, and loses it with linear skinning', () => {
  const builder = new SceneBuilder(godot);
  builder.mesh('Arm', builder.chain(2), [tube({ radius: 0.5, rings: 24, sides: 24, weigh: alongChain(2) })]);
  builder.clip('twist', 1, [swing('Skeleton:B1', Y, [0, 60, 120])]);
  const character = bake(godot, builder.pack(), ONE_LEVEL);
  const widths = [false, true].map((isLinear) => {
    const sheet = new Sketching(godot, character, { isLinear }).sheet('twist', 8);
    return [...sheet.tile(sheet.moments - 1, 0).texels.keys()].filter((key) => key.endsWith(',14')).length;
  });
  // A metre is 14 texels, and halfway up a linear blend leaves the cosine of 60 degrees of it.
  expect(widths[0]).toBe(14);
  expect(Math.abs(widths[1] - 7)).toBeLessThanOrEqual(1);
});

describe('an attachment is where the crowd has its joint', () => {
  /** The mean distance in texels, over some tiles, from the middle of the ball's texels to the joint. */
  function measureMiss(sketching, joint, clip, slot = sketching.slotOf(clip)) {
    const { crowd, character, texel } = sketching;
    wear(crowd, { joint });
    const sheet = new Sheet(sketching.draw(slot, BAND), BAND);
    const names = sketching.listPieceNames();
    const misses = upTo(4).map((at) => {
      const [moment, azimuth] = [Math.floor((at / 4) * sheet.moments), at * 7];
      if (!crowd.get('graph')) {
        crowd.play(0, clip);
        crowd.seek(0, (character.get('rig').get_clip(clip).get('length') * moment) / (sheet.moments - 1));
      }
      const hit = [...sheet.tile(moment, azimuth).texels].filter(([, hits]) =>
        hits.some(({ swatch }) => names[swatch] === 'ball'),
      );
      const origin = originOf(crowd.get_joint_transform(0, joint));
      const offsets = upTo(2).map(
        (axis) =>
          mean(hit.map(([key]) => Number(key.split(',')[axis]) + 0.5)) -
          vec3.dot(sheet.axes(azimuth)[axis], origin) / texel -
          sheet.axes(azimuth).drift[axis],
      );
      return Math.hypot(...offsets);
    });
    return mean(misses);
  }
  const deep = (character, properties) => new Sketching(godot, character, { isDeep: true, ...properties });

  test('while root motion holds the root', () => {
    expect(measureMiss(deep(townsfolk(), { root_motion_track: 'Hips' }), 'RightHand', 'death')).toBeLessThan(0.25);
  });

  test('in a mirrored clip, on a fitted rig', () => {
    const rig = Object.assign(townsfolk().get('rig').duplicate(), { mirroring_enabled: true });
    const sketching = deep(bake(godot, buildHumanoid(godot), { rig, ...ONE_LEVEL }));
    sketching.crowd.set_instance_mirrored(0, true);
    const slot = sketching.slotOf('attack') + rig.get_clip_names().length;
    expect(measureMiss(sketching, 'LeftHand', 'attack', slot)).toBeLessThan(0.25);
  });

  test('in a clip with no track for it, with and without a graph', () => {
    const character = bake(godot, buildPosedActor(godot), ONE_LEVEL);
    for (const graph of [null, new Nodes(godot).graph('blink')]) {
      const sketching = deep(character, { graph });
      sketching.crowd.advance(0.1);
      expect(measureMiss(sketching, 'B5', 'blink')).toBeLessThan(0.25);
    }
  });
});

test('markers are left out, and so is a hidden attachment from a tile that is not deep', () => {
  const character = bake(godot, arm(godot), ONE_LEVEL);
  const counts = [false, true].map((isDeep) => {
    const sketching = new Sketching(godot, character, { isDeep });
    const [ball] = wear(sketching.crowd, { position: vector3(1, 1, 0), visible_by_default: false });
    godot.assignArray(sketching.crowd, 'attachments', [godot.create('GatHealthBar'), ball]);
    expect(sketching.model.get('surfaces').map((surface) => surface.get('body').get('attachment'))).toEqual([-1, 1]);
    return sketching.sheet(null, 8).tile(0, 0).width;
  });
  expect(counts).toEqual([6, 20]);
});

test('a mesh is removable once a rule, a script or a loaded state may have hidden it', () => {
  const character = bake(godot, RIGS['rigid parts on bones'](godot), ONE_LEVEL);
  const names = character.get_mesh_names();
  const [crowd, loaded] = upTo(2).map(() => godot.add(createCrowd(godot, character)));
  const listRemovable = (each) => {
    const [bits] = each.get('_gat_state').get('core').list_removable_meshes();
    return names.filter((_, index) => (bits >> index) & 1).sort();
  };
  expect(listRemovable(crowd)).toEqual([]);
  crowd.set_instance_mesh_visible(0, 'Sword', false);
  loaded.load_state(crowd.save_state());
  crowd.set_instance_mesh_visible(0, 'Sword', true);
  crowd.variation = godot.create('GatVariation', { prop_chances: { Fan: 0.5 } });
  expect([listRemovable(crowd), listRemovable(loaded)]).toEqual([['Fan', 'Sword'], ['Sword']]);
});

test('a dense mesh gives way to its finest level of up to 12,000 triangles, and an attachment to one of far fewer', () => {
  const character = bake(godot, arm(godot, tube({ rings: 100, sides: 64, weigh: alongChain(3) })), {
    max_lod_count: 3,
  });
  const sketching = new Sketching(godot, character);
  wear(sketching.crowd, {}, { mesh: godot.create('SphereMesh', { radius: float(0.1), height: float(0.2) }) });
  const levels = sketching.model.get('surfaces').map((surface) => surface.get('level'));
  expect(levels).toEqual([1, 0, 1]);
});

test('held poses and slots that do not exist have no sheet, and the next sheet is whole', () => {
  const sketching = new Sketching(godot, bake(godot, arm(godot), ONE_LEVEL));
  const still = sketching.draw(STILL, BAND);
  expect([0, 99].map((slot) => sketching.draw(slot, BAND).length)).toEqual([0, 0]);
  expect(sketching.draw(STILL, BAND)).toEqual(still);
});

test('crowds are alike until a change spoils their sheets', () => {
  const character = bake(godot, morphingArm(godot), ONE_LEVEL);
  const create = (properties = {}) => godot.add(createCrowd(godot, character, properties));
  const areAlike = (crowd, other = create()) => helperOf(godot).are_alike(crowd, other);
  expect(areAlike(create({ instance_count: 9, variation: godot.create('GatVariation') }))).toBe(true);
  expect(areAlike(create({ root_motion_track: 'B0' }))).toBe(false);
  expect(areAlike(create({ graph: new Nodes(godot).graph('gulp') }))).toBe(false);
  const variation = godot.create('GatVariation', { blend_shape_ranges: { Belly: vector2(0, 1) } });
  expect(areAlike(create({ variation }))).toBe(false);

  const [crowd, other] = [create(), create()];
  const [ball] = [crowd, other].flatMap((each) => wear(each, { joint: 'B1' }));
  expect([areAlike(crowd, other), areAlike(crowd)]).toEqual([true, false]);
  ball.get('mesh').rings = 5;
  expect(areAlike(crowd, other)).toBe(false);
});

test("the error is how far a range or an instance's own value takes the skin from the tiles'", () => {
  const crowd = godot.add(createCrowd(godot, bake(godot, morphingArm(godot), ONE_LEVEL)));
  const findError = () => Number(helperOf(godot).find_error(crowd));
  expect(findError()).toBe(0);
  // The nose reaches 0.4 m, and the scene has it at a quarter.
  crowd.set_blend_shape_value(0, 'Nose', 0.75);
  expect(findError()).toBeCloseTo(0.2, 3);
  crowd.variation = godot.create('GatVariation', { blend_shape_ranges: { Nose: vector2(-1, 2) } });
  expect(findError()).toBeCloseTo(0.6, 3);
});

test('the fallback draws the same bytes as the native core', () => {
  const scene = morphingArm(godot, { rings: 8, sides: 6 });
  const characters = [bake(godot, scene, ONE_LEVEL), godot.create('GatBaker').bake_vat(scene)];
  const settings = godot.singleton('ProjectSettings');
  const [fallback, native] = [false, true].map((isNative) => {
    settings.set_setting(USE_NATIVE, isNative);
    return characters.map((character) => {
      const sketching = new Sketching(godot, character, { isDeep: true, isLinear: false, sides: SIDES.front });
      wear(sketching.crowd, { position: vector3(0.2, 1, 0) });
      const bytes = sketching.draw(sketching.slotOf('gulp'), 15);
      expect(sketching.maker.get('_sketcher').get_script() === null).toBe(isNative);
      expect(bytes.length).toBeGreaterThan(10_000);
      return [Buffer.from(bytes).toString('hex'), sketching.model.get('swatch_uvs')];
    });
  });
  expect(fallback).toEqual(native);
});

test.skipIf(!CHARACTERS).for([
  ['gdquest_mannequiny/mannequiny-0.3.0.glb', 'run'],
  ['kaykit_knight/Knight.glb', 'Running_A'],
  ['robot_expressive/RobotExpressive.glb', 'Walking'],
  ['khronos/Fox/Fox.gltf', 'Run'],
])('%s covers what its full mesh does', ([model, clip]) => {
  const sketching = new Sketching(godot, bake(godot, assetPath(model)), { sides: SIDES.front });
  const sheet = sketching.sheet(clip, BAND).save(model);
  const { coverage, overlap, pieces } = sketching.compare(assetPath(model), clip, BAND, { sheet });
  expect(Math.abs(coverage - 1)).toBeLessThan(0.03);
  expect(Math.min(overlap, pieces)).toBeGreaterThan(0.94);
});
