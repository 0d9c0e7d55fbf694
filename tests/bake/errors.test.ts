import { expect, test } from 'vitest';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place } from '../support/math.ts';
import { arm, bend, RIGS, slide, startArm } from '../support/rigs.ts';
import { vector3 } from '../support/variant.ts';

const godot = useEngine();

function sceneWith(build) {
  const builder = new SceneBuilder(godot);
  build(builder);
  return builder.pack();
}

function withClips(count, length) {
  const builder = startArm(godot);
  const animation = builder.clip('clip0', length, bend());
  for (let copy = 1; copy < count; copy++) builder.library.add_animation(`clip${copy}`, animation);
  return builder.pack();
}

const BAD_INPUTS = [
  [/it is null\. Pass a PackedScene/, () => [null]],
  [/it is empty\./, () => [godot.create('PackedScene')]],
  [/it has no mesh\./, () => [sceneWith((builder) => builder.node('MeshInstance3D', 'Empty'))]],
  [/it has clips but no mesh\./, () => [sceneWith((builder) => [builder.chain(3), builder.clip('bend', 1, bend())])]],
  [/all its meshes are hidden or excluded\./, () => [arm(godot, {}, { visible: false })]],
  [/its meshes have no triangles\./, () => [arm(godot, { primitive: 1 })]],
  [/its meshes have no size\./, () => [arm(godot, { positions: tube().positions.map(() => 0) })]],
  [/a vertex is not a finite number\./, () => [arm(godot, { positions: tube().positions.with(7, Number.NaN) })]],
  [/a vertex is weighted to a bind that its skin lacks\./, () => [arm(godot, tube({ weigh: alongChain(9) }))]],
  [
    /"Arm" is skinned to the bone "Tail", which its skeleton lacks\./,
    () => {
      const skin = godot.create('Skin');
      skin.add_named_bind('Tail', place());
      return [
        sceneWith((builder) => builder.mesh('Arm', builder.chain(3), [tube({ weigh: () => [[0, 1]] })], { skin })),
      ];
    },
  ],
  [
    /in the clip "broken", a key is not a finite number\./,
    () => {
      const builder = startArm(godot);
      builder.clip('broken', 1, [slide('position', 'Skeleton:B0', [0, 0, 0], [Number.POSITIVE_INFINITY, 0, 0])]);
      return [builder.pack()];
    },
  ],
  [
    /it has 4001 joints, and the limit is 4000\./,
    () => [sceneWith((builder) => builder.mesh('Arm', builder.chain(4001), [tube({ weigh: alongChain(2) })]))],
  ],
  [
    /it has 4200000 vertices, and the limit is 4194304\./,
    () => [
      sceneWith((builder) => {
        const mesh = builder.mesh('Part', builder.root, [tube({ rings: 99, sides: 99 })]).get_mesh();
        for (let copy = 1; copy < 420; copy++) builder.node('MeshInstance3D', `Part${copy}`, builder.root, { mesh });
      }),
    ],
  ],
  [/it has 4097 clips, and the limit is 4096\./, () => [withClips(4097, 1)]],
  [/the clip "clip0" lasts 1000000 seconds, and the limit is 10000\./, () => [withClips(1, 1e6)]],
  [/the tolerance is 0\.0\. Give a distance above 0/, () => [arm(godot), { tolerance: 0 }]],
  [/the tolerance is nan\./, () => [arm(godot), { tolerance: Number.NaN }]],
  [/max_lod_count is 0\./, () => [arm(godot), { max_lod_count: 0 }]],
  [
    /has no joint "B3"\./,
    () => [RIGS['eight weights beside four'](godot), { rig: bake(godot, arm(godot)).get('rig') }],
  ],
  [/is empty\. Make one with GatBaker/, () => [arm(godot), { rig: godot.create('GatRig') }]],
];

test.for(BAD_INPUTS)('a bake fails with %s, and the baker still works', ([message, create]) => {
  const [scene, options] = create();
  const baker = godot.create('GatBaker');
  expect(baker.bake(scene, options ? godot.create('GatBakeOptions', options) : null)).toBeNull();
  expect(baker.get_error_message()).toMatch(/^Cannot bake the scene: /);
  expect(baker.get_error_message()).toMatch(message);
  expect(baker.bake(arm(godot))).not.toBeNull();
  expect(baker.get_error_message()).toBe('');
});

test('what a bake leaves out is named in its warnings', () => {
  const builder = startArm(godot);
  builder.node('Decal', 'Badge');
  builder.clip('bend', 1, [
    ...bend('Ghost'),
    slide('position', 'Skeleton:Tail', [0, 0, 0], [1, 0, 0]),
    ['value', 'Skeleton/Arm:top_level', [[0, true]]],
  ]);
  const baker = godot.create('GatBaker');
  expect(baker.bake(builder.pack())).not.toBeNull();
  expect(baker.get_warnings()).toEqual([
    'The node "Badge" is left out: a crowd cannot show a Decal. Add it to single instances with a GatJointAttachment3D.',
    'The track "Ghost:B0" is left out: the scene has no such node. The same goes for "Ghost:B1".',
    'The track "Skeleton:Tail" is left out: the skeleton has no such bone.',
    expect.stringMatching(/^The track "Skeleton\/Arm:top_level" is left out: only movements/),
  ]);
});

test('a bake leaves its source as it was, and no node behind', () => {
  const scene = arm(godot, {}, { position: vector3(1, 2, 3) });
  const orphans = () => godot.root.get_orphan_node_ids().length;
  const before = orphans();
  const [first, second] = [bake(godot, scene), bake(godot, scene)].map((character) =>
    character.get('rig').get_clip('bend'),
  );
  expect(orphans()).toBe(before);
  expect(second.get('_data')).toEqual(first.get('_data'));
});
