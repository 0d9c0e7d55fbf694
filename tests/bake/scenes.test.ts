// Nothing in a scene is dropped in silence. tests/bake/rigs.test.ts draws what is reproduced.
import { describe, expect, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { describeLevels } from '../support/levels.ts';
import { apply, distance, originOf, upTo } from '../support/math.ts';
import { bend, startArm } from '../support/rigs.ts';
import { Twin } from '../support/twin.ts';
import { color, nodePath } from '../support/variant.ts';
import { Frames } from '../vat/bench.ts';
import { opening, PARTS, SCENES } from './odd-scenes.ts';

const godot = useEngine();

/** `add` may return tracks, and gets the scene's player once that is there. */
function listWarnings(add, method = 'bake') {
  const builder = startArm(godot);
  const tracks = add(builder);
  builder.clip('bend', 1, [...bend(), ...(Array.isArray(tracks) ? tracks : [])]);
  const baker = godot.create('GatBaker');
  expect(baker[method](builder.pack()), baker.get_error_message()).not.toBeNull();
  return baker.get_warnings();
}

describe('nodes', () => {
  const DRAWN = /^(MeshInstance3D|MultiMeshInstance3D|CSG\w+|(Animated)?Sprite3D)$/;
  const FOLLOWED =
    /^(Skeleton3D|BoneAttachment3D|ModifierBoneTarget3D|PhysicalBone(Simulator)?3D|RemoteTransform3D|Path(Follow)?3D|Animation(Player|Tree))$/;
  const SOLVED =
    /^((Aim|ConvertTransform|CopyTransform|LookAt|Retarget)Modifier3D|Bone(Constraint|TwistDisperser)3D|(CCD|FABR|Jacobian|Spline|TwoBone)IK3D)$/;
  const PLAIN =
    /^(Node|Node3D|Marker3D|(Visual|Geometry)Instance3D|XROrigin3D|Timer|HTTPRequest|ResourcePreloader|Multiplayer\w+)$/;
  const PHYSICS =
    /^(Area3D|(Character|Static|Animatable)Body3D|Collision(Shape|Polygon)3D|\w+Joint3D|(Ray|Shape)Cast3D|Navigation\w+)$/;
  const UNSEEN =
    /^(Audio(Listener3D|StreamPlayer(3D)?)|(XR)?Camera3D|GPUParticles(Attractor|Collision)\w+|SpringBoneCollision\w*3D|LightmapProbe|OccluderInstance3D|RootMotionView|VisibleOnScreen\w+3D)$/;

  test('every class that the engine has is baked, has no effect, or is named', () => {
    const classes = godot.singleton('ClassDB');
    const isBelow = (type, base) => type !== base && classes.is_parent_class(type, base);
    // One stands for all that is 2D, and for all windows. A MissingNode, and OpenXR's without a headset, log errors.
    const types = ['Node', 'Control', ...classes.get_inheriters_from_class('Node')].filter(
      (type, index) =>
        index < 2 ||
        (!/^(MissingNode|OpenXR)/.test(type) &&
          classes.can_instantiate(type) &&
          classes.class_get_api_type(type) === 0 &&
          !isBelow(type, 'CanvasItem') &&
          !isBelow(type, 'Window')),
    );
    expect(types.length).toBeGreaterThan(100);
    const mesh = godot.create('PlaneMesh');
    // A warning lists up to eight names.
    const warnings = upTo(Math.ceil(types.length / 8)).flatMap((batch) =>
      listWarnings((builder) => {
        for (const type of types.slice(batch * 8, batch * 8 + 8))
          builder.node('MeshInstance3D', `On${type}`, builder.node(type, type), { mesh });
      }),
    );
    const silent = types.filter((type) => !warnings.some((warning) => warning.includes(`"${type}"`)));
    const isExcused = (type) => [DRAWN, FOLLOWED, SOLVED, PLAIN, PHYSICS, UNSEEN].some((kind) => kind.test(type));
    expect(silent).toEqual(types.filter(isExcused));
  });

  test.for(Object.entries({ ...PARTS, ...SCENES }))(
    'a scene with %s has no warning, except that vertex animation cannot turn faces over',
    ([name, build]) => {
      const [baker, scene] = [godot.create('GatBaker'), build(godot)];
      for (const method of ['bake', 'bake_vat']) {
        expect(baker[method](scene), baker.get_error_message()).not.toBeNull();
        // Without a renderer, a MultiMesh forgets the instances that it is given one by one.
        const warnings = baker.get_warnings().filter((warning) => !warning.includes('"Spikes"'));
        const turnsOver = method === 'bake_vat' && /mirror image|mirrored by|turned back/.test(name);
        expect(warnings).toEqual(turnsOver ? [expect.stringContaining('shows its inside')] : []);
      }
    },
  );

  test('many of one kind share a warning, and hidden ones have none', () => {
    const warnings = listWarnings((builder) => {
      for (let index = 0; index < 12; index++)
        builder.node('OmniLight3D', `Lamp${index}`, builder.root, { visible: index > 0 });
    });
    expect(warnings).toEqual([expect.stringMatching(/^The node "Lamp1" is left out: .* "Lamp8" and 3 more\.$/)]);
  });

  test('a script is named, and never enters the tree', () => {
    const script = godot.create('GDScript', {
      source_code: 'extends PathFollow3D\nfunc _enter_tree():\n\tpush_error("ran")\n',
    });
    script.reload();
    const warnings = listWarnings((builder) => {
      builder.node('PathFollow3D', 'Cart', builder.node('Path3D', 'Rail')).set_script(script);
    });
    expect(warnings).toEqual([expect.stringContaining('The script of the node "Cart" is left out')]);
  });

  test('a skeleton that shows its rest stays there', () => {
    const builder = startArm(godot);
    builder.bones.show_rest_only = true;
    builder.clip('bend', 1, bend());
    const baker = godot.create('GatBaker');
    const crowd = godot.add(createCrowd(godot, baker.bake(builder.pack())));
    crowd.play(0, 'bend');
    crowd.advance(0.5);
    expect(distance(originOf(crowd.get_joint_transform(0, 'B2')), [0, 2, 0])).toBeLessThan(0.001);
    expect(baker.get_warnings()).toEqual([expect.stringContaining('show_rest_only')]);
  });

  test('modifiers bake to the same clip in _ready() and on a thread', () => {
    const scene = SCENES['inverse kinematics'](godot);
    const runner = godot.script(`extends Node
var scene: PackedScene
var baked := []
var thread := Thread.new()
func _ready():
	add_child(Node.new())
	bake()
	thread.start(bake)
func bake():
	baked.append(GatBaker.new().bake(scene).rig.get_clip("bend")._data)
`);
    runner.set('scene', scene);
    godot.add(runner);
    while (runner.get('thread').is_alive()) godot.frames(1);
    runner.get('thread').wait_to_finish();
    const expected = bake(godot, scene).get('rig').get_clip('bend').get('_data');
    expect(runner.get('baked')).toEqual([expected, expected]);
  });
});

describe.for(['bake', 'bake_vat'])('tracks, in %s', (method) => {
  test('every type is baked or named', () => {
    const types = godot.singleton('ClassDB').class_get_enum_constants('Animation', 'TrackType');
    const KEYS = {
      TYPE_VALUE: ['value', [[0, 1]]],
      TYPE_POSITION_3D: ['position', [[0, [0, 1, 0]]]],
      TYPE_ROTATION_3D: ['rotation', [[0, [0, 0, 0, 1]]]],
      TYPE_SCALE_3D: ['scale', [[0, [1, 2, 1]]]],
      TYPE_BLEND_SHAPE: ['blendShape', [[0, 1]]],
      TYPE_METHOD: ['method', [[0, { method: 'step', args: [] }]]],
      TYPE_BEZIER: ['bezier', [[0, 1]]],
      TYPE_AUDIO: ['audio', [[0, { stream: null, start_offset: 0, end_offset: 0 }]]],
      TYPE_ANIMATION: ['animation', [[0, 'other']]],
    };
    expect(Object.keys(KEYS)).toEqual(types);
    const named = types.filter((type) => {
      const warnings = listWarnings((builder) => {
        builder.node('Node', 'Plain');
        return [[KEYS[type][0], 'Plain:amount', KEYS[type][1]]];
      }, method);
      return warnings.some((warning) => warning.startsWith('The track "Plain:amount" is left out'));
    });
    // A method key becomes an event.
    expect(named).toEqual(types.filter((type) => type !== 'TYPE_METHOD'));
  });

  test.for([
    ['Skeleton/Arm:material_override:albedo_color', color(1, 0, 0), 'a clip can change only'],
    ['Skeleton/Arm:top_level', true, 'only movements'],
    ['Skeleton:motion_scale', 2, 'only movements'],
    ['Skeleton', 2, 'only movements'],
    ['Block/Dent:position', [1, 0, 0], 'CSG shapes are combined once'],
  ])('%s is named', ([path, value, reason]) => {
    const add = (builder) => {
      builder.node('CSGSphere3D', 'Dent', builder.node('CSGBox3D', 'Block'));
      return [['value', path, [[0.5, value]]]];
    };
    expect(listWarnings(add, method)).toEqual([expect.stringMatching(`^The track "${path}" is left out: .*${reason}`)]);
  });

  test('one that keeps a property as it is has no warning', () => {
    expect(listWarnings(() => [['value', 'Skeleton/Arm:visible', [[0, true]]]], method)).toEqual([]);
  });

  test('a capture is named', () => {
    const add = (builder) => {
      builder.clip('reach', 1, [['value', 'Skeleton:position', [[0.5, [1, 0, 0]]]]]).value_track_set_update_mode(0, 2);
    };
    expect(listWarnings(add, method)).toEqual([
      expect.stringContaining('The capture of the track "Skeleton:position"'),
    ]);
  });
});

test.for([
  ['position', 'Holder', [1, 0, 0], true],
  ['value', 'Holder/Sign:position', [1, 0, 0], true],
  ['position', 'Skeleton', [1, 0, 0], false],
])('vertex animation warns of a billboard whose origin moves: a %s track of %s', ([type, path, value, moves]) => {
  const add = (builder) => {
    const mesh = godot.create('QuadMesh', { material: godot.create('StandardMaterial3D', { billboard_mode: 1 }) });
    builder.node('MeshInstance3D', 'Sign', builder.node('Node3D', 'Holder'), { mesh });
    return [[type, path, [[0.5, value]]]];
  };
  expect(listWarnings(add, 'bake_vat')).toEqual(moves ? [expect.stringContaining('the origin of "Sign"')] : []);
});

test('the mesh that is exported beside a joint texture has a part that a clip mirrors only once', () => {
  const mesh = bake(godot, PARTS['mirrored by its clip'](godot)).get_lod_mesh(0);
  const exported = godot.load('res://addons/gat/bake/exchange/glb_encoder.gd').convert_mesh(mesh);
  expect([mesh.get_surface_count(), exported.get_surface_count()]).toEqual([3, 2]);
});

describe('players', () => {
  const addPlayer = (builder, properties) => {
    const player = builder.node('AnimationPlayer', 'Second', builder.root, properties);
    player.add_animation_library('', builder.library);
    return player;
  };

  test('settings that a crowd has too are named, and so are the others', () => {
    const settings = {
      speed_scale: 2,
      root_motion_track: nodePath('Skeleton:B0'),
      deterministic: true,
      callback_mode_process: 0,
    };
    expect(listWarnings((builder) => addPlayer(builder, settings))).toEqual([
      expect.stringMatching(/"Second" are not baked: root_motion_track, speed_scale\. Set .* on the crowd/),
      expect.stringMatching(/"Second" are not baked: deterministic\./),
    ]);
  });

  test.for([
    ['set_blend_time', ['idle', 'idle', 0.5]],
    ['animation_set_next', ['idle', 'idle']],
  ])('%s is named', ([method, values]) => {
    const add = (builder) => {
      builder.clip('idle', 1, bend());
      addPlayer(builder)[method](...values);
    };
    expect(listWarnings(add)).toEqual([expect.stringContaining('The blend times and next animations of "Second"')]);
  });

  test('a tree is named with the way to play it', () => {
    const tree_root = godot.create('AnimationNodeBlendTree');
    const warnings = listWarnings((builder) => builder.node('AnimationTree', 'Tree', builder.root, { tree_root }));
    expect(warnings).toEqual([expect.stringMatching(/"Tree" is not part of the character.*GatGraph.from_tree/)]);
  });
});

test.for([[[1, 0, 1]], [[1e-12, 1, 1e-12]]])(
  'a part that is saved with the scale %j has the levels of detail of one that is saved open',
  ([saved]) => {
    const [flat, open] = [saved, [1, 1, 1]].map((scale) => bake(godot, opening(scale)(godot)));
    // The arm is the same in both, so the part decides how far the coarse levels stray.
    for (const level of [1, 2, 3]) {
      const [actual, expected] = [flat, open].map((character) => describeLevels(character)[level].error);
      expect(Math.abs(Math.log2(actual / expected))).toBeLessThan(1);
    }
    const widths = [flat, open].map((character) => character.get_lod_mesh(3).get_aabb()[3]);
    expect(Math.abs(widths[0] - widths[1])).toBeLessThan(0.2);
  },
);

test.for([
  ['a path that is followed', 'Load'],
  ['remote transforms', 'Sword'],
  ['remote transforms', 'Balloon'],
  ['flat on one axis', 'Lid'],
])('vertex animation of %s has "%s" where Godot has it', ([name, part]) => {
  const scene = { ...PARTS, ...SCENES }[name](godot);
  const character = godot.create('GatBaker').bake_vat(scene);
  const twin = new Twin(godot, scene, character);
  twin.pose('bend', 0.5);
  godot.frames(3);
  const tip = apply(twin.model.find_child(part).get_global_transform(), [0, 0.6, 0]);
  const baked = new Frames(godot, character).of(character.get('rig').get_clip('bend'), 12);
  expect(Math.min(...baked.map(({ position }) => distance(position, tip)))).toBeLessThan(0.005);
});
