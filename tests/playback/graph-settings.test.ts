// Settings that a later Godot gives its nodes. A script adds them to this engine's nodes as properties.
import { beforeAll, describe, expect, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { ACTOR_CLIPS, buildActor, buildEverything, Nodes, Pair, TREE_TOLERANCE } from '../support/graph.ts';
import { Twin } from '../support/twin.ts';
import { float, vector2 } from '../support/variant.ts';

const godot = useEngine();
const SYNC = { none: 0, independent: 1, mutable: 2, constant: 3 };
const LENGTHS = { idle: 1.3, walk: 1, run: 0.7 };
const ROW = Object.keys(LENGTHS);
let scene;
let actor;
beforeAll(() => {
  scene = buildActor(godot);
  actor = bake(godot, scene, { max_lod_count: 1 });
});

function extend(node, code, properties = {}) {
  const script = godot.create('GDScript', { source_code: `extends ${node.get_class()}\n${code}\n` });
  script.reload();
  node.set_script(script);
  return Object.assign(node, properties);
}

const withSync = (space, sync_mode, cyclic_length = 0) =>
  extend(space, '@export var sync_mode := 0\n@export var cyclic_length := 0.0', { sync_mode, cyclic_length });
const createRow = (n, more) =>
  n.space(
    ROW.map((clip, index) => [index, clip]),
    more,
  );

describe('sync_mode', () => {
  /** The tree has a TimeScale on each point, set to what the cyclic mode works out. */
  function compare(createSpace, places, steps) {
    const scaled = (n) => places.map((place, index) => [place, n.tree(n.node('pace', 'TimeScale', [ROW[index]]))]);
    const pair = new Pair(godot, scene, actor, (n) => n.space(scaled(n), { sync: true }));
    const nodes = new Nodes(godot);
    pair.crowd.graph = nodes.graph(createSpace(nodes));
    for (const [position, cycle] of steps) {
      pair.set('blend_position', position);
      for (const [index, clip] of ROW.entries())
        pair.tree.set(`parameters/${index}/pace/scale`, float(cycle === null ? 1 : LENGTHS[clip] / cycle));
      pair.run(0.43, 0.15);
    }
    return pair.worst;
  }
  const POSITIONS = [0.5, 2, 1.25, -1].map(float);

  test.for([
    ['mutable', 0, [1.15, 0.7, 0.925, 1.3]],
    ['constant', 0.8, [0.8, 0.8, 0.8, 0.8]],
    ['constant', 0, [null, null, null, null]],
    ['independent', 0.8, [null, null, null, null]],
  ])('%s with a cyclic_length of %d', ([mode, length, cycles]) => {
    const steps = POSITIONS.map((position, index) => [position, cycles[index]]);
    expect(compare((n) => withSync(createRow(n), SYNC[mode], length), [0, 1, 2], steps)).toBeLessThan(TREE_TOLERANCE);
  });

  test('the comparison notices clips that are out of step', () => {
    expect(compare((n) => createRow(n, { sync: true }), [0, 1, 2], [[float(0.5), 1.15]])).toBeGreaterThan(0.02);
  });

  test('mutable, in two dimensions', () => {
    const places = [
      [0, 0],
      [1, 0],
      [0, 1],
    ];
    const create = (n) => withSync(n.space(places.map((place, index) => [place, ROW[index]])), SYNC.mutable);
    const steps = [
      [vector2(0.25, 0.25), 1.075],
      [vector2(0.5, 0.5), 0.85],
    ];
    expect(compare(create, places, steps)).toBeLessThan(TREE_TOLERANCE);
  });

  test.for([0, 1, 2])('the clips stay in step through a seek, in blend mode %i', (blend_mode) => {
    const n = new Nodes(godot);
    const graph = n.graph(withSync(createRow(n, { blend_mode }), SYNC.mutable));
    const crowd = godot.add(createCrowd(godot, actor, { graph }));
    crowd.advance(0.1);
    crowd.seek(0, 0.65);
    crowd.set_parameter(0, 'parameters/blend_position', float(2));
    crowd.advance(0.07);
    expect([crowd.get_current_clip(0), crowd.get_current_animation_position(0)]).toEqual([
      'run',
      expect.closeTo(0.42, 4),
    ]);
  });

  test('a cyclic mode takes only Animation nodes', () => {
    const n = new Nodes(godot);
    const space = n.space([
      [0, 'idle'],
      [1, n.machine({ a: 'walk' }, [['Start', 'a']])],
    ]);
    expect(n.graph(withSync(space, SYNC.mutable)).get_error_message()).toMatch(/"1" .* cyclic Sync Mode/);
  });
});

describe('a setting that is not known', () => {
  const LATER = '@export var glide := 0.0';

  test("is none of this engine's own, whatever their values", () => {
    const n = new Nodes(godot, new Twin(godot, scene, actor));
    expect(n.graph(buildEverything(n, ACTOR_CLIPS, ['B1', 'B3'])).get_warnings()).toEqual([]);
    const change = godot.script(`func change(node):
	for property in node.get_property_list():
		if property.usage & PROPERTY_USAGE_STORAGE and property.type in [TYPE_BOOL, TYPE_INT, TYPE_FLOAT]:
			var value = node.get(property.name)
			node.set(property.name, not value if value is bool else 1)
	return node`).change;
    const kinds = [
      'Animation',
      'Blend2',
      'OneShot',
      'TimeSeek',
      'Transition',
      'BlendSpace1D',
      'BlendSpace2D',
      'StateMachine',
    ];
    const graphs = kinds.map((kind) => n.graph(change(godot.create(`AnimationNode${kind}`))));
    expect(graphs.flatMap((graph) => graph.get_warnings())).toEqual([]);
  });

  test('is passed over while it is off', () => {
    const n = new Nodes(godot);
    expect(n.graph(extend(n.clip('walk'), LATER)).get_warnings()).toEqual([]);
  });

  test('is named by the graph, by a configuration warning and in the log, and the graph plays', () => {
    const n = new Nodes(godot);
    const graph = n.graph(
      n.node('mix', 'Blend2', [n.named('legs', extend(n.clip('walk'), LATER, { glide: 0.25 })), 'run']),
    );
    const warning = expect.stringContaining('the node "legs" has glide set to 0.25, which this version');
    const crowd = godot.add(createCrowd(godot, actor));
    const logged = godot.errorsOf(() => {
      crowd.graph = graph;
      godot.frames(1);
    });
    expect([graph.get_warnings(), crowd._get_configuration_warnings(), logged]).toEqual([
      [warning],
      [warning],
      [warning],
    ]);
    expect(crowd.get_current_clip(0)).toBe('walk');
  });

  test('is named on a transition, as a later choice of an enum, and as a script that does the blending', () => {
    const n = new Nodes(godot);
    const machine = n.machine(
      {
        a: withSync(createRow(n), 4),
        b: extend(n.clip('run'), 'func _process(_time, _seek, _external, _test):\n\treturn 0.0'),
      },
      [['a', 'b']],
    );
    extend(machine.get_transition(0), LATER, { glide: 0.25 });
    expect(n.graph(machine).get_warnings()).toEqual([
      expect.stringContaining('"a" has sync_mode set to 4'),
      expect.stringContaining('"b" has a script with _process()'),
      expect.stringContaining('"a" has a transition with glide set to 0.25'),
    ]);
  });

  test('from_tree warns of a tree that is not deterministic', () => {
    const tree = godot.add(
      godot.create('AnimationTree', { tree_root: new Nodes(godot).clip('walk'), deterministic: false, active: false }),
    );
    expect(godot.errorsOf(() => godot.create('GatGraph').from_tree(tree))).toEqual([
      expect.stringContaining('has Deterministic off'),
    ]);
  });
});
