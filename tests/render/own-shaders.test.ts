// A user's own shader: the include and its call, the VisualShader node, and what a shader may read.
import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { place, turn } from '../support/math.ts';
import { Comparison, expectSameLook } from '../support/parity.ts';
import { arm, Y } from '../support/rigs.ts';
import { awaitPipelines, CROWD_INCLUDE, shaderMaterial } from '../support/shaders.ts';
import { vector2, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const VERTEX_STAGE = 0;
const OUTPUT_NODE = 0;

function compareBent(material, twinMaterial = material) {
  const comparison = new Comparison(godot, arm(godot, { material }));
  comparison.twin.find('MeshInstance3D')[0].material_override = twinMaterial;
  for (const stage of comparison.stages)
    stage.look([1, 2, 6], [0, 1, 0]).addLight('DirectionalLight3D', [2, 3, 4], [0, 0, 0]);
  comparison.pose('bend', 0.5);
  return comparison;
}

test('the shipped example draws a crowd as it draws a Skeleton3D', () => {
  const material = godot.create('ShaderMaterial', { shader: godot.load('res://addons/gat/shaders/example.gdshader') });
  expect(expectSameLook(compareBent(material), 'example shader').coverage()).toBeGreaterThan(1000);
});

test('code before the call sees the mesh at rest', () => {
  const paint = 'render_mode unshaded; varying float height; void fragment() { ALBEDO = vec3(height, 0.2, 0.2); }';
  const fromRest = shaderMaterial(godot, `${paint} void vertex() { height = VERTEX.y / 2.0; gat_skin(); }`);
  const fromUv = shaderMaterial(godot, `${paint} void vertex() { gat_skin(); height = UV.y; }`);
  expectSameLook(compareBent(fromRest, fromUv), 'rest position');
});

test.for([
  [
    'MODEL_MATRIX',
    'void vertex() { gat_skin(); shown = fract((MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz * 0.2 + 0.25) * NODE_POSITION_WORLD.x; }',
  ],
  [
    'world_vertex_coords',
    'render_mode world_vertex_coords; void vertex() { gat_skin(); VERTEX.x += 0.2; shown = abs(NORMAL); }',
  ],
])('%s has the instance’s transform in it', ([name, vertex]) => {
  const comparison = compareBent(
    shaderMaterial(godot, `render_mode unshaded; varying vec3 shown; ${vertex} void fragment() { ALBEDO = shown; }`),
  );
  comparison.crowd.position = vector3(0.3, 0, 0);
  comparison.crowd.set_instance_transform(0, place([0.6, 0.2, 0], turn(Y, 40)));
  comparison.twin.model.transform = place([0.9, 0.2, 0], turn(Y, 40));
  expect(expectSameLook(comparison, name).coverage()).toBeGreaterThan(1000);
});

test('INSTANCE_ID is the instance’s id', () => {
  const code =
    'render_mode unshaded; varying flat float shown; void vertex() { gat_skin(); shown = float(INSTANCE_ID == %); } void fragment() { ALBEDO = vec3(shown); }';
  const comparison = compareBent(...[39, 0].map((id) => shaderMaterial(godot, code.replace('%', id))));
  comparison.crowd.instance_count = 40;
  for (let id = 0; id < 39; id++) comparison.crowd.set_instance_transform(id, place([id, 0, 100]));
  comparison.crowd.play(39, 'bend');
  comparison.crowd.seek(39, 0.5);
  expectSameLook(comparison, 'instance id');
});

test('an array that is edited in place, and an edited include, show at once', () => {
  const include = godot.create('ShaderInclude', { code: 'const float GREEN = 0.0;' });
  include.take_over_path('res://green.gdshaderinc');
  const code =
    '#include "res://green.gdshaderinc"\nuniform float reds[2]; void fragment() { ALBEDO = vec3(reds[1], GREEN, 0.0); }';
  const material = shaderMaterial(godot, code);
  const painter = godot.script(`extends RefCounted
var reds := PackedFloat32Array([0, 0])
func paint(material, red):
	reds[1] = red
	material.set_shader_parameter("reds", reds)`);
  const comparison = compareBent(material);
  const pictures = [
    () => painter.paint(material, 0.2),
    () => painter.paint(material, 0.9),
    () => awaitPipelines(godot) ?? include.set_code('const float GREEN = 1.0;'),
  ].map((edit, index) => edit() ?? expectSameLook(comparison, `edit ${index}`));
  expect(Math.min(pictures[1].differences(pictures[0]), pictures[2].differences(pictures[1]))).toBeGreaterThan(500);
});

test('a shader without the call gets one warning that says what to add, and is still skinned', () => {
  const code = 'shader_type spatial; void fragment() { ALBEDO = vec3(0.9, 0.2, 0.1); } // gat_skin();';
  const material = godot.create('ShaderMaterial', { shader: godot.create('Shader', { code }) });
  const comparison = compareBent(material);
  comparison.stages[0].add(comparison.crowd.duplicate()).hide();
  const warnings = godot.errorsOf(() => godot.frames(8));
  expect(warnings).toEqual([expect.stringContaining(`Add ${CROWD_INCLUDE} to it, and gat_skin(); to vertex().`)]);
  expect(comparison.crowd._get_configuration_warnings()).toEqual(warnings);
  expectSameLook(comparison, 'no call');
  material.shader = shaderMaterial(godot, '').get_shader();
  expect(comparison.crowd._get_configuration_warnings()).toEqual([]);
});

test('a VisualShader is skinned by the GatSkin node, and is told of it while it has none', () => {
  const shader = godot.create('VisualShader');
  const material = godot.create('ShaderMaterial', { shader });
  const comparison = compareBent(material);
  expect(comparison.crowd._get_configuration_warnings()).toEqual([expect.stringContaining('Add a GatSkin node')]);
  shader.add_node(VERTEX_STAGE, godot.create('GatSkinNode'), vector2(0, 0), 2);
  for (const port of [0, 1]) shader.connect_nodes(VERTEX_STAGE, 2, port, OUTPUT_NODE, port);
  expect(shader.get_code()).toContain(CROWD_INCLUDE);
  expect(comparison.crowd._get_configuration_warnings()).toEqual([]);
  expect(expectSameLook(comparison, 'visual shader').coverage()).toBeGreaterThan(1000);
});
