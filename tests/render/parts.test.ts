// What a mesh's own node gives its materials: an origin, axes, instance uniforms, and a place in the order of drawing.
import { describe, expect, test } from 'vitest';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place, turn } from '../support/math.ts';
import { Comparison, expectSameLook } from '../support/parity.ts';
import { arm, bend, slide, startArm, swing, X, Y, Z } from '../support/rigs.ts';
import { shaderMaterial, wornMeshes, wornShader } from '../support/shaders.ts';
import { Twin } from '../support/twin.ts';
import { color, vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const standard = (properties) => godot.create('StandardMaterial3D', properties);
const glow = (properties) => standard({ albedo_color: color(1, 1, 0), shading_mode: 0, ...properties });
const quad = (material) => godot.create('QuadMesh', { size: vector2(0.9, 0.6), material });
const unshaded = (body) => shaderMaterial(godot, `render_mode unshaded; ${body}`);
const STANDING = place([0.5, 0.3, -0.4], turn(Y, 140), [0.9, 0.9, 0.9]);
const HELD = place([0.2, 0.3, 0], turn([0.6, 0, 0.8], 50), [1.3, 0.8, 1]);

function compare(scene, { transform = STANDING, ...properties } = {}) {
  const comparison = new Comparison(godot, scene, { lod_bias: 128, ...properties });
  for (const stage of comparison.stages)
    stage.look([1, 2, 7], [0, 1.2, 0]).addLight('DirectionalLight3D', [2, 3, 4], [0, 0, 0]);
  comparison.crowd.set_instance_transform(0, transform);
  comparison.twin.model.transform = transform;
  comparison.pose('bend', 0.5);
  return comparison;
}

/** An arm with a rigid mesh in its hand. */
function holding(mesh, properties = {}, tracks = []) {
  const builder = startArm(godot);
  const hand = builder.node('BoneAttachment3D', 'Hand', builder.bones, { bone_name: 'B2' });
  builder.node('MeshInstance3D', 'Held', hand, { mesh, transform: HELD, ...properties });
  builder.clip('bend', 1, [...bend(), ...tracks]);
  return builder.pack();
}

const ball = (material) => godot.create('SphereMesh', { material, radial_segments: 16, rings: 8 });

describe('a rigid part keeps its own origin and axes', () => {
  const PARTS = {
    'a billboard': () => quad(glow({ billboard_mode: 1, billboard_keep_scale: true })),
    'a lit billboard of fixed size': () =>
      godot.create('QuadMesh', {
        size: vector2(0.1, 0.1),
        material: standard({ billboard_mode: 2, fixed_size: true }),
      }),
    'an outline that scales it': () =>
      ball(standard({ next_pass: unshaded('render_mode cull_front; void vertex() { VERTEX *= 1.3; gat_skin(); }') })),
    'a grown outline': () => ball(standard({ next_pass: glow({ cull_mode: 1, grow: true, grow_amount: 0.3 }) })),
    'a pattern from its vertices and normals': () =>
      ball(
        unshaded(`varying vec3 shown; void vertex() { gat_skin(); shown = abs(VERTEX + NORMAL * 0.4); }
          void fragment() { ALBEDO = shown; }`),
      ),
    'world coordinates': () =>
      ball(
        unshaded(`render_mode world_vertex_coords; varying vec3 shown;
          void vertex() { gat_skin(); shown = abs(VERTEX - NODE_POSITION_WORLD); } void fragment() { ALBEDO = shown; }`),
      ),
    'its matrices in fragment() and light()': () =>
      ball(
        shaderMaterial(
          godot,
          `void light() { DIFFUSE_LIGHT += abs(MODEL_MATRIX[1].xyz); }
          void fragment() {
            ALBEDO = abs(inverse(MODEL_MATRIX) * INV_VIEW_MATRIX * vec4(VERTEX, 1.0)).xyz * 2.0;
            EMISSION = abs(normalize(MODEL_NORMAL_MATRIX * vec3(1.0))) * 0.3;
          }`,
        ),
      ),
  };

  test.for(Object.entries(PARTS))('%s', ([name, create]) => {
    expect(expectSameLook(compare(holding(create())), `part with ${name}`).coverage()).toBeGreaterThan(1500);
  });

  test('in vertex animation, where it is lit as its uneven scale says', () => {
    const builder = startArm(godot);
    const mesh = ball(shaderMaterial(godot, 'void vertex() { gat_skin(); VERTEX *= 1.1; }'));
    builder.node('MeshInstance3D', 'Egg', builder.root, {
      mesh,
      transform: place([1, 1, 0], turn(Z, 30), [2, 0.6, 1]),
    });
    builder.clip('bend', 1, bend().slice(0, 1));
    const scene = builder.pack();
    expectSameLook(compare(scene, { character: godot.create('GatBaker').bake_vat(scene) }), 'part in vertex animation');
  });

  test('as an attachment does, and a hidden instance shows none of it', () => {
    const mesh = quad(glow({ billboard_mode: 1 }));
    const comparison = compare(holding(mesh), { character: bake(godot, arm(godot)) });
    const attachment = godot.create('GatAttachment', { name: 'Glow', mesh, joint: 'B2', transform: HELD });
    godot.assignArray(comparison.crowd, 'attachments', [attachment]);
    expectSameLook(comparison, 'billboard attachment');
    comparison.crowd.set_instance_visible(0, false);
    expect(comparison.render()[0].coverage()).toBe(0);
  });

  test('after it is saved and loaded', () => {
    const scene = holding(quad(glow({ billboard_mode: 1 })), { material_overlay: glow({ billboard_mode: 2 }) });
    godot.singleton('ResourceSaver').save(bake(godot, scene), 'user://parts.tres');
    expectSameLook(compare(scene, { character: godot.load('user://parts.tres', { fresh: true }) }), 'saved parts');
  });

  test.for([
    ['squashes', [3, 0.1, 1]],
    ['mirrors', [-4, 1, 1]],
  ])('and is lit and faced as a node is when a clip %s it', ([name, scale]) => {
    const squash = slide('scale', 'Skeleton/Hand/Held', [1, 1, 1], scale);
    const comparison = compare(holding(ball(null), { scale: vector3(1, 1, 1) }, [squash]));
    for (const time of [0.05, 0.6]) {
      comparison.pose('bend', time);
      expectSameLook(comparison, `a clip ${name} a part ${time}`);
    }
  });
});

test.for([
  ['stands still', []],
  ['is moved by the clip', [swing('Armature', Z, [0, 40])]],
])('a skin under a scaled armature that %s is in that armature’s space', ([name, tracks]) => {
  const builder = new SceneBuilder(godot);
  const transform = place([0.3, 0, 0], turn(X, 20), [0.01, 0.01, 0.01]);
  const armature = builder.node('Node3D', 'Armature', builder.root, { transform });
  const material = unshaded(`varying vec3 shown; void vertex() { gat_skin(); shown = abs(VERTEX) / 150.0; }
    void fragment() { ALBEDO = shown; }`);
  material.next_pass = glow({ cull_mode: 1, grow: true, grow_amount: 8 });
  const shape = { ...tube({ height: 200, radius: 20, weigh: alongChain(3) }), material };
  builder.mesh('Arm', builder.chain(3, 200, 'Skeleton', armature), [shape]);
  builder.clip('bend', 1, [...bend('Armature/Skeleton'), ...tracks]);
  expectSameLook(compare(builder.pack()), `armature that ${name}`);
});

test.for([
  ['NODE_POSITION_WORLD', 'abs((INV_VIEW_MATRIX * vec4(VERTEX, 1.0)).xyz - NODE_POSITION_WORLD) * 0.5'],
  ['NODE_POSITION_VIEW', 'abs(VERTEX - NODE_POSITION_VIEW) * 0.5'],
])('%s in fragment() is the instance’s', ([name, albedo]) => {
  expectSameLook(compare(arm(godot, { material: unshaded(`void fragment() { ALBEDO = ${albedo}; }`) })), name);
});

test('the instance’s origin is the same number from pixel to pixel, so a hash of it does not sparkle', () => {
  const material = unshaded(`void fragment() {
    uvec3 bits = floatBitsToUint(NODE_POSITION_WORLD) % uvec3(7u);
    ALBEDO = vec3(bits) / 7.0;
  }`);
  const [picture] = compare(arm(godot, { material })).render();
  const colors = Map.groupBy(new Uint32Array(Uint8Array.from(picture.data).buffer), (pixel) => pixel);
  colors.delete(0);
  // A software driver is farther off on a triangle that is seen edge on.
  expect(Math.max(...[...colors.values()].map((pixels) => pixels.length)) / picture.coverage()).toBeGreaterThan(0.99);
});

test('each mesh keeps its instance uniforms, until the crowd sets one for all', () => {
  const material = unshaded(`instance uniform vec3 team : source_color, instance_index(3) = vec3(1.0);
    instance uniform float shade : instance_index(1) = 1.0; void fragment() { ALBEDO = team * shade; }`);
  const builder = startArm(godot, { material });
  builder.bones.get_node('Arm').set_instance_shader_parameter('team', color(0.1, 0.4, 0.9));
  const other = builder.mesh('Post', builder.root, [{ ...tube({ centre: [1, 0, 0] }), material }]);
  other.set_instance_shader_parameter('shade', 0.25);
  builder.clip('bend', 1, bend());
  const comparison = compare(builder.pack());
  const own = expectSameLook(comparison, 'instance uniforms of meshes');
  for (const node of [comparison.crowd, ...comparison.twin.find('MeshInstance3D')])
    node.set_instance_shader_parameter('team', color(0.8, 0.3, 0));
  expect(expectSameLook(comparison, 'instance uniform of the crowd').differences(own)).toBeGreaterThan(1000);
  comparison.crowd.set_instance_shader_parameter('team', null);
  expect(comparison.render()[0].differences(own)).toBe(0);
});

describe('blended parts', () => {
  function veiled(count, describe = () => ({})) {
    const builder = startArm(godot);
    for (let index = 0; index < count; index++) {
      const tint = [0, 0, 0].with(index % 3, 1);
      const mesh = quad(glow({ albedo_color: color(...tint, 0.8), transparency: 1, cull_mode: 2 }));
      const position = vector3(0.7, 1, 0.3 * index - 0.3);
      builder.node('MeshInstance3D', `Veil${index}`, builder.root, { mesh, position, ...describe(index) });
    }
    builder.clip('bend', 1, [...bend(), slide('position', 'Veil0', [0.7, 1, -0.3], [0.7, 1, 0.6])]);
    return builder.pack();
  }

  test('are sorted for each instance, whichever way it faces and however a clip moves them', () => {
    const scene = veiled(3);
    const comparison = compare(scene, { instance_count: 2, transform: place([0, 0, 0]) });
    const turned = place([-0.6, 0, 0], turn(Y, 180));
    const second = new Twin(godot, scene, comparison.character, comparison.stages[1].viewport);
    second.model.transform = turned;
    comparison.crowd.set_instance_transform(1, turned);
    for (const time of [0.1, 0.9]) {
      comparison.pose('bend', time);
      comparison.crowd.play(1, 'bend');
      comparison.crowd.seek(1, time);
      second.pose('bend', time);
      expectSameLook(comparison, `sorted veils ${time}`);
    }
  });

  test('follow their sorting offsets, and an orthogonal camera', () => {
    const comparison = compare(veiled(2, (index) => ({ sorting_offset: index })));
    for (const stage of comparison.stages) Object.assign(stage.camera, { projection: 1, size: 4 });
    expectSameLook(comparison, 'sorting offset');
  });

  test('go by their origins where sorting_use_aabb_center is off', () => {
    const scene = veiled(2, (index) => {
      const mesh = quad(glow({ albedo_color: color(index, 0, 1, 0.8), transparency: 1, cull_mode: 2 }));
      mesh.center_offset = vector3(0, 0, index * 1.2);
      return { mesh, position: vector3(0.7, 1, -0.8), sorting_use_aabb_center: false };
    });
    expectSameLook(compare(scene, { transform: place([0, 0, 0]) }), 'sorted by origin');
  });

  test('are named in a warning when there are too many to sort', () => {
    const baker = godot.create('GatBaker');
    baker.bake(veiled(5));
    expect(baker.get_warnings()).toEqual([expect.stringMatching(/transparent meshes "Veil0".*"Veil4" are not sorted/)]);
  });
});

test.for([
  ['a bind that the character lacks', (parts) => Object.assign(parts.at(-1), { bind: 99 }) && parts],
  ['too few parts for its surfaces', (parts) => parts.slice(1)],
])('a character with %s is refused', ([, spoil]) => {
  const character = bake(godot, holding(quad(glow({ billboard_mode: 1 }))));
  const mesh = character.get_lod_mesh(0);
  mesh.set_meta('_gat_parts', spoil(mesh.get_meta('_gat_parts')));
  expect(godot.errorsOf(() => godot.add(createCrowd(godot, character)))).toEqual([
    expect.stringMatching(/is damaged: .*part/),
  ]);
});

test('meshes past the limit on surfaces are joined, and named in a warning', () => {
  const builder = startArm(godot);
  const mesh = quad(glow({ billboard_mode: 1 }));
  for (let index = 0; index < 128; index++)
    builder.node('MeshInstance3D', `Spark${index}`, builder.root, { mesh, position: vector3(index / 64, 0, 0) });
  builder.clip('bend', 1, bend());
  const baker = godot.create('GatBaker');
  const character = baker.bake(builder.pack(), godot.create('GatBakeOptions', { max_lod_count: 1 }));
  expect(baker.get_warnings()).toEqual([expect.stringMatching(/"Spark127" loses its own origin/)]);
  expect(character.get_lod_mesh(0).get_surface_count()).toBe(129);
});

test('a character that uses none of this keeps one surface for each material, and a plain shader', () => {
  const material = standard({ next_pass: glow({ cull_mode: 1, grow: true, grow_amount: 0.02 }) });
  const builder = startArm(godot, { material });
  const hand = builder.node('BoneAttachment3D', 'Hand', builder.bones, { bone_name: 'B2' });
  for (const name of ['Sword', 'Shield'])
    builder.mesh(name, hand, [{ ...tube(), material }], { transform: place([0.2, 0, 0], turn(Z, 90)) });
  builder.clip('bend', 1, bend());
  const character = bake(godot, builder.pack());
  const crowd = godot.add(createCrowd(godot, character));
  godot.frames(1);
  const meshes = wornMeshes(crowd);
  expect(meshes.map((mesh) => mesh.get_surface_count())).toEqual(Array(character.get_lod_count()).fill(1));
  expect(wornShader(crowd).get_code()).not.toMatch(/gat_part|GAT_(SORTED|RANGE|FACING)|varying/);
});
