// The rules of a step, as wasm.

import { expect, test } from 'vitest';
import { upTo } from '../../support/math.ts';
import { MODES, Scene, STEP } from '../../support/navigator.ts';
import { bridge, buildMap, room } from '../maps.ts';
import { scatter } from '../throng.ts';

const drive = (scene, { party, ids }, x, z) =>
  scene.navigator.set_wanted_velocities(
    party,
    ids,
    ids.flatMap(() => [x, 0, z]),
  );
const apart = (one, other) => Math.hypot(one.x - other.x, one.z - other.z);

test('the same orders give the same bytes, whichever lane does a job and whenever', () => {
  const play = (options) => {
    const scene = new Scene();
    buildMap(scene.navigator, room({ width: 40, depth: 40 }));
    const [walkers, bystanders] = [scatter(1100, [1, 1, 39, 25]), scatter(500, [1, 26, 39, 39])].map((places) =>
      scene.addParty(places, { variation: 0.2 }),
    );
    scene.navigator.set_agent_traits(walkers.party, [7, 700], 0, [1.5, 2]);
    scene.navigator.set_bodies([20, 0, 30, 0, 0, 1, 2]);
    scene.navigator.move_agents_to(walkers.party, walkers.ids, [45, 0, 38]);
    for (const _step of upTo(45)) scene.step(STEP, options);
    return [walkers, bystanders].map(({ party }) => scene.navigator.save_party(party));
  };
  expect(play({ laneOf: (job) => (job * 3 + 1) % 8, isReversed: true })).toEqual(play({}));
});

test('a crowd at rest has no work, and one who passes wakes only those in the way', () => {
  const scene = new Scene();
  const crowd = scene.addParty(upTo(2500).map((id) => [(id % 50) * 0.7, Math.floor(id / 50) * 0.7]));
  const walker = scene.addParty([[-3, 17.6]], { facing: [1, 0] });
  scene.run(1);
  expect(scene.navigator.begin_movement(STEP)).toBe(0);
  scene.navigator.end_movement();
  expect(scene.navigator.read_motion(crowd.party)).toHaveLength(0);

  drive(scene, walker, 1.3, 0);
  let most = 0;
  scene.run(20, () => {
    most = Math.max(most, scene.navigator.count_awake_agents());
  });
  expect(scene.agents(walker.party)[0].x).toBeGreaterThan(5);
  expect(most).toBeGreaterThan(1);
  expect(most).toBeLessThan(60);
});

test('two who meet head on pass on their right, and do not touch', () => {
  const scene = new Scene();
  const [east, west] = [1, -1].map((way) => scene.addParty([[-5 * way, 0]], { facing: [way, 0] }));
  drive(scene, east, 1.3, 0);
  drive(scene, west, -1.3, 0);
  let least = Infinity;
  scene.run(8, () => {
    least = Math.min(least, apart(scene.agents(0)[0], scene.agents(1)[0]));
  });
  expect(least).toBeGreaterThan(0.44);
  expect(scene.agents(0)[0].x).toBeGreaterThan(4.5);
  expect(Math.sign(scene.agents(0)[0].z)).toBe(1);
});

test('a heavy giant keeps its line and its distance through a crowd of small ones', () => {
  const scene = new Scene();
  const small = scene.addParty(scatter(400, [0, -10, 20, 10]));
  const giant = scene.addParty([[-5, 0]], { radius: 2, mass: 100, facing: [1, 0] });
  drive(scene, giant, 2, 0);
  let least = Infinity;
  scene.run(20, () => {
    const [big] = scene.agents(giant.party);
    least = Math.min(least, ...scene.agents(small.party).map((one) => apart(one, big)));
  });
  const [big] = scene.agents(giant.party);
  expect(big.x).toBeGreaterThan(20);
  expect(Math.abs(big.z)).toBeLessThan(1);
  expect(least).toBeGreaterThan(0.75 * 2.25);
});

test('those who rest make way for a body', () => {
  const scene = new Scene();
  scene.addParty(scatter(200, [0, -5, 20, 5]));
  scene.run(1);
  let least = Infinity;
  scene.run(12, () => {
    const body = { x: -3 + 2 * (scene.seconds - 1), z: 0 };
    least = Math.min(least, ...scene.agents().map((one) => apart(one, body)));
    scene.navigator.set_bodies([body.x, 0, body.z, 2, 0, 0.5, 2]);
  });
  expect(least).toBeGreaterThan(0.6);
});

test.for([
  ['are absent', [0, 0, 0], MODES.absent],
  ['stand on a bridge above', [0, 4, 0], MODES.active],
])('those who %s do not block', ([, place, mode]) => {
  const scene = new Scene();
  buildMap(scene.navigator, bridge());
  const other = scene.addParty([place]);
  scene.navigator.set_agent_modes(other.party, [0], [mode]);
  const walker = scene.addParty([[0, 0, -3]]);
  drive(scene, walker, 0, 1);
  scene.run(6);
  expect(scene.agents(walker.party)[0]).toMatchObject({ x: 0, y: 0, speed: 1 });
  expect(scene.agents(other.party)[0]).toMatchObject({ x: 0, z: 0 });
});

test('one who is sent backwards turns no faster than its rate, and hardly walks until it has', () => {
  const scene = new Scene();
  drive(scene, scene.addParty([[0, 0]], { turnRate: Math.PI / 2 }), 0, -1.3);
  scene.run(1);
  const [halfway] = scene.agents();
  expect(halfway.faceZ).toBeCloseTo(0, 3);
  expect(halfway.z).toBeGreaterThan(-0.4);
  scene.run(1.2);
  expect(scene.agents()[0].faceZ).toBeCloseTo(-1, 3);
  expect(scene.agents()[0].vz).toBeCloseTo(-1.3, 3);
});

test('an impulse throws a light one further than a heavy one', () => {
  const scene = new Scene();
  const { party, ids } = scene.addParty([
    [0, 0],
    [0, 10],
  ]);
  scene.navigator.set_agent_traits(party, [1], 1, [2]);
  scene.navigator.push_agents(party, ids, [12, 0, 0, 12, 0, 0]);
  scene.run(0.8);
  const [light, heavy] = scene.agents();
  expect(light.x).toBeCloseTo(2.9, 1);
  expect(heavy.x).toBeCloseTo(1.45, 1);
});

test('crowds that are far apart, or far from the origin, avoid as they do alone', () => {
  const meet = (origins) => {
    const scene = new Scene();
    for (const origin of origins)
      for (const way of [1, -1])
        drive(scene, scene.addParty([[origin - 2 * way, origin]], { facing: [way, 0] }), 1.3 * way, 0);
    scene.run(3);
    return origins.map((origin, pair) => scene.agents(pair * 2)[0].z - origin);
  };
  const [alone] = meet([0]);
  for (const aside of meet([0, 64, 128, 4096, -8192])) expect(aside).toBeCloseTo(alone, 1);
});

test('several steps that are read as one have a record of all who moved in any', () => {
  const scene = new Scene();
  const { party } = scene.addParty(upTo(40).map((id) => [id * 5, 0]));
  scene.run(1);
  scene.navigator.push_agents(party, [35], [1, 0, 0]);
  for (const _step of upTo(30)) {
    scene.step();
    scene.navigator.continue_movement();
  }
  scene.navigator.push_agents(party, [3], [1, 0, 0]);
  scene.step();
  expect(scene.navigator.read_motion(party).filter((_, at) => at % 10 === 0)).toEqual(Float32Array.of(3, 35));
});
