// Generated walkers whose true speeds are known, and a measure of how far feet slide that knows nothing of gaits.
import { SceneBuilder, tube } from '../../support/builder.ts';
import { bake, createCrowd, LOOP } from '../../support/crowd.ts';
import { place, turn, upTo } from '../../support/math.ts';
import { swing, X, Y } from '../../support/rigs.ts';
import { vector3 } from '../../support/variant.ts';
import { addNavigation, STEP } from '../../support/walkers.ts';

const [BONE, ANKLE, CROUCH, KEYS] = [0.55, 0.05, 0.9, 60];
export const WALK = { speed: 1.1, seconds: 1, stance: 0.6, lift: 0.15, start: 0 };
/** It starts on the other foot. */
export const RUN = { speed: 3.6, seconds: 2 / 3, stance: 0.3, lift: 0.3, start: 0.55 };

function findAnkle({ speed, seconds, stance, lift }, phase) {
  const reach = speed * seconds * stance;
  if (phase < stance) return [reach * (0.5 - phase / stance), ANKLE];
  const swung = (phase - stance) / (1 - stance);
  return [reach * (swung - 0.5), ANKLE + lift * Math.sin(Math.PI * swung)];
}

function listLegTracks(leg, offset, gait) {
  const angles = upTo(KEYS + 1).map((key) => {
    const [z, y] = findAnkle(gait, ((key / KEYS) * (gait.cycles ?? 1) + gait.start + offset) % 1);
    const [lean, bend] = [Math.atan2(z, CROUCH - y), Math.acos(Math.hypot(z, CROUCH - y) / (2 * BONE))];
    return [-lean - bend, 2 * bend, lean - bend].map((angle) => (angle * 180) / Math.PI);
  });
  const seconds = gait.seconds * (gait.cycles ?? 1);
  return upTo(3).map((part) =>
    swing(
      `Skeleton:J${1 + leg * 3 + part}`,
      X,
      angles.map((each) => each[part]),
      seconds,
    ),
  );
}

/** Its bones are J0 for the body, and three for each leg. With `travels`, the body carries it over the ground. */
export function buildStrider(godot, { legs = 2, degrees = 0, travels = false, gaits = { walk: WALK, run: RUN } } = {}) {
  const builder = new SceneBuilder(godot);
  const top = ANKLE + 2 * BONE;
  const hips = upTo(legs).map((leg) => [leg % 2 ? -0.15 : 0.15, 0, legs > 2 ? 0.5 - (leg >> 1) : 0]);
  const bones = [
    [-1, [0, top, 0]],
    ...hips.flatMap((hip, leg) => [
      [0, hip],
      [1 + leg * 3, [0, -BONE, 0]],
      [2 + leg * 3, [0, -BONE, 0]],
    ]),
  ];
  const named = bones.map(([parent, origin], bone) => [`J${bone}`, parent, place(origin)]);
  const skeleton = builder.skeleton(named, 'Skeleton', builder.root, { transform: place([0, 0, 0], turn(Y, degrees)) });
  const limb = (bone, centre, height) =>
    tube({ centre, height, radius: 0.06, rings: 1, sides: 4, weigh: () => [[bone, 1]] });
  const shapes = hips.flatMap(([x, , z], leg) => [
    limb(1 + leg * 3, [x, ANKLE + BONE, z], BONE),
    limb(2 + leg * 3, [x, ANKLE, z], BONE),
    limb(3 + leg * 3, [x, 0, z], ANKLE),
  ]);
  builder.mesh('Body', skeleton, [limb(0, [0, top, 0], 0.7), ...shapes]);
  for (const [name, gait] of Object.entries({ idle: { ...WALK, speed: 0, lift: 0, seconds: 2 }, ...gaits })) {
    const seconds = gait.seconds * (gait.cycles ?? 1);
    const body = [0, 1].map((end) => [end * seconds, [0, CROUCH, travels ? end * gait.speed * seconds : 0]]);
    const tracks = hips.flatMap((_, leg) => listLegTracks(leg, ((leg + (leg >> 1)) % 2) / 2, gait));
    builder.clip(name, seconds, [['position', 'Skeleton:J0', body], ...tracks], { loop_mode: LOOP.linear });
  }
  builder.clip('attack', 0.8, [swing('Skeleton:J0', Y, [0, 50, 10], 0.8)]);
  builder.clip('dance', 1, [swing('Skeleton:J0', Y, [0, 20, 0])], { loop_mode: LOOP.linear });
  builder.clip('Death_A', 0.6, [swing('Skeleton:J0', X, [0, 80], 0.6)]);
  return builder.pack();
}

export const bakeStrider = (godot, shape, options = {}) =>
  bake(godot, buildStrider(godot, shape), { max_lod_count: 1, ...options });

const RUNNER = `func run(navigation, crowd, steps):
	for step in steps:
		navigation.advance(1.0 / 15.0)
		crowd.advance(1.0 / 15.0)

func trace(navigation, crowd, feet, steps):
	var points := PackedFloat32Array()
	for frame in steps * 8:
		navigation.advance(1.0 / 120.0)
		crowd.advance(1.0 / 120.0)
		for id in crowd.instance_count:
			var origin = crowd.get_instance_transform(id).origin
			points.append_array([origin.x, origin.y, origin.z])
			for foot in feet:
				var point = crowd.get_joint_transform(id, foot).origin
				points.append_array([point.x, point.y, point.z])
	return points
`;

/** A crowd with a locomotion, whose instances stand side by side along x, and walk along z. */
export class Walk {
  constructor(godot, character, { count = 1, locomotion = {}, parent = godot.root, ...properties } = {}) {
    this.count = count;
    this.navigation = addNavigation(godot, {}, parent);
    this.locomotion = godot.create('GatLocomotion', { speed_variation: 0, ...locomotion });
    const settings = { instance_count: count, navigation: this.navigation, locomotion: this.locomotion, ...properties };
    this.crowd = godot.add(createCrowd(godot, character, settings), parent);
    for (const id of upTo(count)) this.crowd.set_instance_transform(id, place([id * 5, 0, 0]));
    this.runner = godot.script(RUNNER);
  }

  go(...speeds) {
    for (const [id, speed] of speeds.entries()) this.crowd.set_wanted_velocity(id, vector3(0, 0, speed));
    return this;
  }

  run(seconds) {
    this.runner.run(this.navigation, this.crowd, Math.round(seconds / STEP));
    return this;
  }

  listClips() {
    return upTo(this.count).map((id) => this.crowd.get_current_clip(id));
  }

  /** For each instance: the length of the way that its feet go while within 2 cm of their lowest, over the length of its own. */
  measureSlides(feet, seconds = 4, margin = 0.02) {
    const points = this.runner.trace(this.navigation, this.crowd, feet, Math.round(seconds / STEP));
    const size = 3 * (feet.length + 1);
    return upTo(this.count).map((id) => {
      const [body, ...soles] = upTo(feet.length + 1).map((part) =>
        upTo(points.length / size / this.count).map((moment) => {
          const at = (moment * this.count + id) * size + part * 3;
          return points.slice(at, at + 3);
        }),
      );
      const sum = (track, highest) =>
        track.slice(1).reduce((length, [x, y, z], before) => {
          const [fromX, fromY, fromZ] = track[before];
          return length + (Math.max(y, fromY) <= highest ? Math.hypot(x - fromX, z - fromZ) : 0);
        }, 0);
      const slid = soles.map((track) => sum(track, Math.min(...track.map(([, y]) => y)) + margin));
      return ((slid.reduce((all, one) => all + one) / feet.length) * 2) / sum(body, Infinity);
    });
  }
}
