// Builds the engine's animation nodes from nested calls, and runs them on a crowd and an AnimationTree side by side.
import { expect } from 'vitest';
import { alongChain, SceneBuilder, tube } from './builder.ts';
import { createCrowd, LOOP, MANUAL } from './crowd.ts';
import { turn } from './math.ts';
import { slide, swing, X, Y, Z } from './rigs.ts';
import { bonesBelow, trackOf } from './tree.ts';
import { Twin } from './twin.ts';
import { float, nodePath, quaternion, vector2, vector3 } from './variant.ts';

/** How far a joint may be from an AnimationTree's, as a share of the character's size. */
export const TREE_TOLERANCE = 0.003;
export const SWITCH = { immediate: 0, sync: 1, atEnd: 2 };
export const ADVANCE = { disabled: 0, enabled: 1, auto: 2 };
export const SHOT = { fire: 1, abort: 2, fadeOut: 3 };
export const MACHINE = { root: 0, nested: 1, grouped: 2 };

/** An AnimationTree acts on a change one step late. With steps this short, that is not seen. */
const STEPPER = `extends RefCounted
var rate := 12000.0
func run(tree: AnimationTree, seconds: float) -> void:
	var steps := ceili(seconds * rate)
	for step in steps:
		tree.advance(seconds / steps)
`;

/** The engine's own blend spaces log this in Carry mode, when they switch to a point that has not yet played. */
const CARRY_COMPLAINT = /property_parent_map\.has/;

/** Five bones. idle, walk and run loop, sway goes to and fro, hit and fall end, and wave moves only the last two. */
export function buildActor(godot) {
  const builder = new SceneBuilder(godot);
  builder.mesh('Body', builder.chain(5), [tube({ weigh: alongChain(5) })]);
  const bend = (bone, axis, angles, length) => swing(`Skeleton:B${bone}`, axis, angles, length);
  const add = (name, length, loop, moves, more = []) =>
    builder.clip(name, length, [...moves.map((move) => bend(...move, length)), ...more], { loop_mode: loop });
  const everyBone = (axes, angles) => axes.map((axis, bone) => [bone, axis, angles]);
  add('idle', 1.3, LOOP.linear, everyBone([X, Z, X, Z], [5, -8, 5]));
  add('walk', 1, LOOP.linear, everyBone([Z, X, Y, X], [-20, 20, -20]));
  add('run', 0.7, LOOP.linear, everyBone([X, X, Z, Z], [25, -15, 10, 25]));
  add('sway', 0.6, LOOP.pingpong, everyBone([Z, Z, Z, Y], [-15, 20]));
  add('hit', 0.8, LOOP.none, everyBone([Y, Z, X, X], [10, -35, 20]));
  add('fall', 1.1, LOOP.none, everyBone([X, Y], [0, 50]), [
    slide('position', 'Skeleton:B0', [0, 0, 0], [0.5, 0, 1], 1.1),
  ]);
  add('wave', 0.9, LOOP.none, [
    [2, Z, [0, 50, -50, 0]],
    [3, X, [30, -30]],
  ]);
  return builder.pack();
}

/**
 * Saved in a pose, as the editor leaves a scene after a preview. Its clips lack bones: blink has only a material's
 * track, and shout only a method's. Only RESET has B4. The lamp moves by a property.
 */
export function buildPosedActor(godot) {
  const builder = new SceneBuilder(godot);
  const skeleton = builder.chain(6);
  const material = godot.create('StandardMaterial3D');
  builder.mesh('Body', skeleton, [tube({ weigh: alongChain(6) })], { material_override: material });
  builder.mesh('Lamp', builder.root, [tube({ height: 0.3 })], { position: vector3(1, 0.5, 0) });
  for (let bone = 0; bone < 6; bone++) skeleton.set_bone_pose_rotation(bone, quaternion(...turn(bone % 2 ? X : Z, 25)));
  skeleton.set_bone_pose_position(1, vector3(0.2, 0.3, 0));
  const bend = (bone, ...more) => swing(`Skeleton:B${bone}`, ...more);
  const loops = { loop_mode: LOOP.linear };
  const call = ['method', '.', [[0.3, { method: 'get_name', args: [] }]]];
  const lift = slide('value', 'Lamp:position', [1, 0, 0], [1, 1, 0], 0.8);
  builder.clip('RESET', 0.001, [
    bend(4, X, [0, 0], 0.001),
    slide('value', 'Lamp:position', [1, 0, 0], [1, 0, 0], 0.001),
  ]);
  builder.clip(
    'walk',
    1,
    [0, 1, 2, 3].map((bone) => bend(bone, bone % 2 ? Z : X, [-20, 20, -20])),
    loops,
  );
  builder.clip('sway', 0.7, [bend(0, Z, [-10, 10, -10], 0.7)], loops);
  builder.clip('hit', 0.8, [
    bend(2, Y, [0, 40], 0.8),
    slide('position', 'Skeleton:B1', [0, 0.4, 0], [0, 0.6, 0], 0.8),
    lift,
  ]);
  builder.clip('blink', 0.5, [slide('value', 'Skeleton/Body:material_override:roughness', 0.1, 0.9, 0.5)]);
  builder.clip('shout', 0.6, [call]);
  return builder.pack();
}

/** A string stands for a clip. A node that takes inputs must be inside a `tree`. */
export class Nodes {
  constructor(godot, twin = null) {
    Object.assign(this, { godot, twin });
  }

  clip(animation, properties = {}) {
    return this.godot.create('AnimationNodeAnimation', { animation, ...properties });
  }

  resolve(node) {
    return typeof node === 'string' ? this.clip(node) : node;
  }

  /** An input of a blend tree. `below` filters a bone and all below it, and `tracks` any others. */
  node(name, type, inputs, { below, tracks = [], ...properties } = {}) {
    const node = this.godot.create(`AnimationNode${type}`, properties);
    const bones = below ? bonesBelow(this.twin, below) : [];
    for (const path of [...bones.map((bone) => trackOf(this.twin, bone)), ...tracks.map(nodePath)]) {
      node.filter_enabled = true;
      node.set_filter_path(path, true);
    }
    return [name, node, inputs];
  }

  named(name, node) {
    return [name, node, []];
  }

  /** `inputs` are [name, input, settings]. */
  transition(name, inputs, properties = {}) {
    const settings = inputs.flatMap(([label, , more], index) =>
      Object.entries({ name: label, ...more }).map(([key, value]) => [`input_${index}/${key}`, value]),
    );
    const sources = inputs.map(([, input]) => input);
    return this.node(name, 'Transition', sources, {
      input_count: inputs.length,
      ...Object.fromEntries(settings),
      ...properties,
    });
  }

  tree(output) {
    const tree = this.godot.create('AnimationNodeBlendTree');
    let count = 0;
    const add = (input) => {
      const [name, node, inputs] = Array.isArray(input) ? input : this.named(`leaf${count++}`, this.resolve(input));
      tree.add_node(name, node);
      for (const [port, inner] of inputs.entries()) if (inner) tree.connect_node(name, port, add(inner));
      return name;
    };
    tree.connect_node('output', 0, add(output));
    return tree;
  }

  /** `points` are [position, node]. */
  space(points, properties = {}) {
    const isFlat = Array.isArray(points[0][0]);
    const space = this.godot.create(`AnimationNodeBlendSpace${isFlat ? 2 : 1}D`, properties);
    for (const [position, node] of points)
      space.add_blend_point(this.resolve(node), isFlat ? vector2(...position) : position);
    return space;
  }

  /** `links` are [from, to, properties]. One from Start, or with a condition, advances by itself. */
  machine(states, links, properties = {}) {
    const machine = this.godot.create('AnimationNodeStateMachine', properties);
    Object.entries(states).forEach(([name, node], index) => {
      machine.add_node(name, this.resolve(node), vector2(300 + index * 90, (index * index * 130) % 370));
    });
    for (const [from, to, more = {}] of links) {
      const advance_mode = from === 'Start' || more.advance_condition ? ADVANCE.auto : ADVANCE.enabled;
      machine.add_transition(
        from,
        to,
        this.godot.create('AnimationNodeStateMachineTransition', { advance_mode, ...more }),
      );
    }
    return machine;
  }

  /** From 0 to 1, leaving and arriving at these slopes. */
  curve(first = 0, last = 0) {
    const curve = this.godot.create('Curve');
    curve.add_point(vector2(0, 0), 0, first);
    curve.add_point(vector2(1, 1), last, 0);
    return curve;
  }

  graph(root) {
    return this.godot.create('GatGraph', { tree_root: Array.isArray(root) ? this.tree(root) : this.resolve(root) });
  }
}

/** Nearly everything at once. `clips` has one for each of buildActor's, and `bones` are two that filters begin at. */
export function buildEverything(n, [idle, walk, run, sway, hit, fall, wave], [chest, arm]) {
  const ground = n.space([
    [[0, 0], idle],
    [[0, 1], walk],
    [[1, 0.2], run],
    [[-1, 0.4], sway],
  ]);
  const nested = { state_machine_type: MACHINE.nested };
  const auto = { advance_mode: ADVANCE.auto, switch_mode: SWITCH.atEnd };
  const combo = n.machine(
    { first: hit, second: wave },
    [
      ['Start', 'first'],
      ['first', 'second', { ...auto, xfade_time: 0.15 }],
      ['second', 'End', auto],
    ],
    nested,
  );
  const body = n.machine({ ground: n.tree(n.node('pace', 'TimeScale', [n.named('move', ground)])), combo, fall }, [
    ['Start', 'ground'],
    ['ground', 'combo', { xfade_time: 0.3, xfade_curve: n.curve() }],
    ['combo', 'ground', { ...auto, xfade_time: 0.25, reset: false }],
    ['ground', 'fall', { advance_condition: 'hurt', xfade_time: 0.2 }],
    ['fall', 'ground', { switch_mode: SWITCH.atEnd, xfade_time: 0.4 }],
  ]);
  const stance = n.transition(
    'stance',
    [
      ['calm', idle],
      ['busy', run, { reset: false }],
    ],
    { xfade_time: 0.35 },
  );
  const upper = n.node('upper', 'Blend2', [n.named('body', body), stance], { below: chest });
  const shot = n.node('shot', 'OneShot', [upper, wave], { below: arm, fadein_time: 0.2, fadeout_time: 0.3 });
  return n.tree(n.node('lean', 'Add2', [shot, sway], { below: chest }));
}

/** Makes one of the changes that buildEverything's graph takes. */
export function changeAtRandom(pair, random) {
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  pick([
    () => pair.set('body/ground/move/blend_position', vector2(random() * 2.4 - 1.2, random() * 1.4 - 0.2)),
    () => pair.set('body/ground/pace/scale', float(pick([0.5, 1, 1.5, -1]))),
    () => pair.set('body/conditions/hurt', random() < 0.3),
    () => pair.travel(`body/${pick(['ground', 'combo', 'fall'])}`),
    () => pair.travel(`body/${pick(['ground', 'combo'])}`),
    () => pair.set('stance/transition_request', pick(['calm', 'busy'])),
    () => pair.set('upper/blend_amount', float(pick([0, 1, random(), random()]))),
    () => pair.set('shot/request', pick([SHOT.fire, SHOT.fire, SHOT.abort, SHOT.fadeOut])),
    () => pair.set('lean/add_amount', float(pick([0, random()]))),
  ])();
}

/** Gives one instance and an AnimationTree the same graph and the same changes. */
export class Pair {
  worst = 0;

  /** `build` is given a Nodes, and returns the root. */
  constructor(godot, scene, character, build, { parent = godot.root, twinParent = godot.root, ...properties } = {}) {
    this.godot = godot;
    this.twin = new Twin(godot, scene, character, twinParent);
    const rig = character.get('rig');
    for (const clip of rig.get_clip_names())
      this.twin.player.get_animation(clip).loop_mode = rig.get_clip(clip).get('loop_mode');
    const nodes = new Nodes(godot, this.twin);
    const graph = nodes.graph(build(nodes));
    const settings = { tree_root: graph.get('tree_root'), anim_player: nodePath('../AnimationPlayer') };
    this.tree = godot.add(
      godot.create('AnimationTree', { ...settings, callback_mode_process: MANUAL }),
      this.twin.model,
    );
    this.crowd = godot.add(createCrowd(godot, character, { graph, ...properties }), parent);
    this.stepper = godot.script(STEPPER);
  }

  set(name, value) {
    this.crowd.set_parameter(0, `parameters/${name}`, value);
    this.tree.set(`parameters/${name}`, value);
    return this;
  }

  travel(state, ...more) {
    this.crowd.travel(0, state, ...more);
    this.playbackOf(state).travel(state.split('/').at(-1), ...more);
    return this;
  }

  start(state, ...more) {
    this.crowd.start_state(0, state, ...more);
    this.playbackOf(state).start(state.split('/').at(-1), ...more);
    return this;
  }

  playbackOf(state) {
    return this.tree.get(`parameters/${state.replace(/[^/]*$/, 'playback')}`);
  }

  get(name) {
    return this.crowd.get_parameter(0, `parameters/${name}`);
  }

  /** Moves both on, and notes how far their joints are apart, as a share of the character's size. */
  run(seconds, step = 0.0731) {
    const steps = Math.ceil(seconds / step);
    for (let done = 0; done < steps; done++) {
      this.crowd.advance(seconds / steps);
      const errors = this.godot.errorsOf(() => this.stepper.run(this.tree, seconds / steps));
      expect(errors.filter((error) => !CARRY_COMPLAINT.test(error))).toEqual([]);
      this.worst = Math.max(this.worst, this.twin.errorOf(this.crowd));
    }
    return this;
  }
}

/** Model, clips in the order of buildActor's, and two bones for filters. */
export const REAL_CAST = [
  [
    'quaternius_ual/AnimationLibrary_Godot_Standard.gltf',
    ['Idle', 'Walk', 'Sprint', 'Dance', 'Sword_Attack', 'Death01', 'Punch_Cross'],
    ['DEF-spine.002', 'DEF-shoulder.L'],
  ],
  [
    'kaykit_knight/Knight.glb',
    ['Idle', 'Walking_A', 'Running_A', 'Blocking', '1H_Melee_Attack_Chop', 'Death_A', 'Cheer'],
    ['chest', 'upperarm.l'],
  ],
];
export const ACTOR_CLIPS = ['idle', 'walk', 'run', 'sway', 'hit', 'fall', 'wave'];
export const DEMO_CLIPS = ['idle', 'walk', 'run', 'walk', 'attack', 'death', 'wave'];
