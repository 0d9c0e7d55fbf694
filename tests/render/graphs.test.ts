// What is drawn under a graph, against a real AnimationTree and the CPU's joint query.
import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { bake, createCrowd, DEMO_MODEL, LOOP, SKINNING } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { readDrawn } from '../support/gpu.ts';
import {
  buildEverything,
  buildPosedActor,
  changeAtRandom,
  DEMO_CLIPS,
  Nodes,
  Pair,
  REAL_CAST,
  SHOT,
  TREE_TOLERANCE,
} from '../support/graph.ts';
import { seededRandom } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { Twin } from '../support/twin.ts';
import { vector2 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const UPLOADED_BYTES = 3;
const DEMO_BONES = ['Spine', 'LeftShoulder'];
const CAST = [[DEMO_MODEL, DEMO_CLIPS, DEMO_BONES], ...REAL_CAST.map(([file, ...more]) => [assetPath(file), ...more])];

for (const [model, clips, bones] of CAST) {
  const name = model.split('/').at(-1);
  test.skipIf(model !== DEMO_MODEL && !CHARACTERS)(`${name} is drawn as an AnimationTree poses it`, () => {
    const character = bake(godot, model, { max_lod_count: 1 });
    for (const clip of clips.slice(0, 4)) character.get('rig').get_clip(clip).loop_mode = LOOP.linear;
    const stages = [new Stage(godot), new Stage(godot)];
    const pair = new Pair(godot, model, character, (n) => buildEverything(n, clips, bones), {
      parent: stages[0].viewport,
      twinParent: stages[1].viewport,
      skinning: SKINNING.linear,
      animation_lod_enabled: false,
    }).run(0.05);
    const { size } = pair.twin;
    for (const mesh of pair.twin.find('MeshInstance3D')) mesh.lod_bias = 1000;
    for (const stage of stages) stage.look([size, size, size * 2], [0, size * 0.4, 0]);

    const random = seededRandom(3);
    for (let round = 0; round < 8; round++) {
      for (let change = 0; change < 3; change++) {
        changeAtRandom(pair, random);
        pair.run(0.01 + random() * 0.15, 1);
      }
      godot.frames(1);
      const texture = readDrawn(godot, pair.crowd).disagreement() / size;
      const [actual, expected] = stages.map((stage) => stage.picture());
      expect(texture, `joint texture in round ${round}`).toBeLessThan(0.0005);
      expect(pair.worst + texture, `joints in round ${round}`).toBeLessThan(TREE_TOLERANCE);
      expect(expected.save(`graph ${name} twin`).coverage()).toBeGreaterThan(1000);
      expect(actual.save(`graph ${name}`).overlap(expected), `silhouette in round ${round}`).toBeGreaterThan(0.97);
    }
  });
}

test('on a scene that was saved in a pose, a missing track is drawn at rest: near, far and under overrides', () => {
  const character = bake(godot, buildPosedActor(godot), { max_lod_count: 1 });
  const nodes = new Nodes(godot);
  const stage = new Stage(godot, { size: [32, 32] }).look([0, 1, 150], [0, 1, 0]);
  const graph = nodes.graph(nodes.node('mix', 'Blend2', ['shout', 'hit']));
  const crowd = stage.add(createCrowd(godot, character, { instance_count: 300, graph }));
  const measure = (id) => godot.frames(2) ?? readDrawn(godot, crowd).disagreement(id);
  expect(measure(0), 'as a shared pose').toBeLessThan(0.002);
  expect(readDrawn(godot, crowd).rowOf(0)).toBe(readDrawn(godot, crowd).rowOf(1));

  Object.assign(crowd, { instance_count: 4, animation_lod_enabled: false });
  crowd.set_parameter(1, 'parameters/mix/blend_amount', 0.5);
  crowd.play(2, 'sway', 0);
  crowd.play(3, 'walk', 0);
  // Each replaces the one before, so masks are forgotten and their numbers are given out again.
  for (let step = 1; step <= 40; step++) {
    crowd.play_override(3, 'shout', godot.create('GatOverrideOptions', { mask: { B1: step / 50 } }));
    crowd.advance(0.16);
    if (step % 8 === 0) expect(measure(3), `override ${step}`).toBeLessThan(0.002);
  }
  expect(Math.max(...[0, 1, 2].map(measure))).toBeLessThan(0.002);
});

describe('the GPU and the CPU query', () => {
  let character;
  beforeAll(() => {
    character = bake(godot, DEMO_MODEL);
    character.get('rig').mirroring_enabled = true;
  });

  function addSoldiers(properties) {
    const stage = new Stage(godot, { size: [32, 32] }).look([0, 1, 40], [0, 1, 0]);
    const nodes = new Nodes(godot, new Twin(godot, DEMO_MODEL, character));
    const settings = { instance_count: 6, rand_anim_offset: true, animation_lod_enabled: false, ...properties };
    const graph = nodes.graph(buildEverything(nodes, DEMO_CLIPS, DEMO_BONES));
    return { graph, crowd: stage.add(createCrowd(godot, character, settings)) };
  }

  function expectAgreement(crowd, label) {
    godot.frames(1);
    const state = readDrawn(godot, crowd);
    for (const id of crowd.get_instance_ids())
      expect(state.disagreement(id), `instance ${id} ${label}`).toBeLessThan(0.002);
  }

  test.for([1, 2])('agree on shared and own runs through random commands from seed %d', (seed) => {
    const { crowd, graph } = addSoldiers({ skinning: seed % 2, autoplay_clips: ['idle', 'walk'] });
    // The graph comes to a crowd that has chains of layers already.
    crowd.play_mix(0, ['walk', 'run', 'wave'], [1, 2, 3]);
    crowd.play_override(1, 'wave');
    expectAgreement(crowd, 'before the graph');
    crowd.graph = graph;

    const random = seededRandom(seed);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const changeEveryone = {
      set: (name, value) => crowd.set(`parameters/${name}`, value),
      travel: (state) => crowd.set('parameters/body/playback', state.split('/')[1]),
    };
    const changeOne = (id) => ({
      set: (name, value) => crowd.set_parameter(id, `parameters/${name}`, value),
      travel: (state) => crowd.travel(id, state),
    });
    const commands = [
      () => changeAtRandom(changeEveryone, random),
      (id) => changeAtRandom(changeOne(id), random),
      (id) => crowd.play(id, pick(DEMO_CLIPS), random()),
      (id) => crowd.play_graph(id, random()),
      (id) => crowd.set_instance_mirrored(id, random() < 0.5),
      (id) => crowd[pick(['pause', 'resume', 'resume'])](id),
      (id) => crowd.set_playing_speed(id, pick([1, 0.4, -1])),
      (id) => crowd.play_override(id, 'attack', godot.create('GatOverrideOptions', { mask: { Chest: 0.7 } })),
    ];
    for (let round = 0; round < 16; round++) {
      expectAgreement(crowd, `in round ${round}`);
      for (const command of [commands[0], commands[0], commands[1], commands[3], pick(commands), pick(commands)])
        command(Math.floor(random() * 4));
      crowd.advance(random() ** 2 * 0.6);
      if (round === 11) crowd.load_state(crowd.save_state());
    }
    crowd.graph = null;
    expectAgreement(crowd, 'after the graph');
  });

  test('a graph at rest uploads no more than autoplay does', () => {
    const { crowd, graph } = addSoldiers({ instance_count: 50, autoplay: 'walk' });
    function measureUpload() {
      for (const step of [5, 0.1, 0.1]) {
        crowd.advance(step);
        godot.frames(1);
      }
      return crowd.get_render_info(UPLOADED_BYTES);
    }
    const plain = measureUpload();
    crowd.graph = graph;
    crowd.select_all().set_parameter('parameters/body/ground/move/blend_position', vector2(0.3, 0.4));
    crowd.select_all().set_parameter('parameters/shot/request', SHOT.fire);
    expect(measureUpload()).toBe(plain);
  });
});
