// Makes up the commands of a trace. A command is a method of the crowd and its arguments, as JSON can hold them.
import { ACTOR_CLIPS, changeAtRandom } from '../../support/graph.ts';
import { seededRandom } from '../../support/math.ts';
import { vector3 } from '../../support/variant.ts';

export const INSTANCES = 6;
const STEPS = 120;

/** Each trace's settings of the node, and its seed. */
export const TRACES = {
  clips: { seed: 1, properties: { autoplay: 'walk', playback_default_blend_time: 0.15 } },
  autoplay: {
    seed: 2,
    properties: {
      autoplay_clips: ['idle', 'sway', 'hit'],
      rand_anim_offset: true,
      blend_easing: 3,
      event_weight_threshold: 0.1,
    },
  },
  'root-motion': { seed: 3, properties: { autoplay: 'fall', root_motion_track: 'B0', apply_root_motion: true } },
  graph: { seed: 4, hasGraph: true, properties: { rand_anim_offset: true, event_weight_threshold: 0.2 } },
  'graph-root-motion': { seed: 5, hasGraph: true, properties: { root_motion_track: 'B0', apply_root_motion: true } },
};

const toJson = (value) => (value.variantType ? { variantType: value.variantType, values: [...value] } : value);

/** Returns each step's commands. The last of a step is its `advance`. */
export function writeScript({ seed, hasGraph }) {
  const random = seededRandom(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const share = () => Math.round(random() * 1000) / 1000;
  const clip = () => pick([...ACTOR_CLIPS, 'mirrored/hit']);
  const fade = () => pick([0, -1, share()]);
  const speed = () => pick([1, 1, -1, 0.5, 2.5]);
  const point = () => toJson(vector3(share() * 2, share() * 2, share()));
  const override = () => ({
    override: {
      layer: pick([0, 1]),
      loop: random() < 0.3,
      additive: random() < 0.3,
      weight: share(),
      mask: pick([{}, { B2: 1 }, { B1: 0.5 }]),
    },
  });
  const plain = [
    (id) => ['play', id, pick([clip(), clip(), 'gaits']), fade(), speed()],
    (id) => ['play', id, 'gaits', fade()],
    (id) => ['play_section', id, clip(), share() / 4, 0.3 + share() / 4, fade(), speed()],
    (id) => ['play_mix', id, ['walk', clip()], [0.1 + share(), share()], [], fade()],
    (id) => ['queue', id, pick([clip(), 'gaits'])],
    (id) => [pick(['pause', 'resume', 'resume', 'resume', 'stop', 'clear_queue', 'stop_override']), id],
    (id) => ['seek', id, share()],
    (id) => ['set_playing_speed', id, speed()],
    (id) => ['set_blend_position', id, share(), pick([0, share()])],
    (id) => ['play_override', id, clip(), override()],
    (id) => ['set_override_weight', id, pick([0, 1]), share(), pick([0, share()])],
    (id) => ['set_instance_mirrored', id, random() < 0.5],
    (id) => ['set_ik_target', id, 'tip', point(), pick([0, 1, share()])],
    () => ['set', 'speed_scale', pick([1, 1, 1.5, -1])],
  ];
  const changeGraph = (id) => {
    let command;
    const recorder = {
      set: (name, value) => {
        command = ['set_parameter', id, `parameters/${name}`, toJson(value)];
      },
      travel: (state) => {
        command = ['travel', id, state];
      },
    };
    changeAtRandom(recorder, random);
    return command;
  };
  const ofGraph = [...Array(14).fill(changeGraph), ...Array(5).fill((id) => ['play_graph', id, fade()])];
  const commands = [...plain, ...(hasGraph ? ofGraph : [(id) => ['set_loop_mode', id, pick([0, 1, 2])]])];
  // The last instance is never commanded.
  const command = () => pick(commands)(Math.floor(random() * (INSTANCES - 1)));
  return Array.from({ length: STEPS }, () => [
    command(),
    command(),
    ['advance', pick([0, 0.016, share() / 4, share()])],
  ]);
}
