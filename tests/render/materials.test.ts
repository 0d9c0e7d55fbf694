import { expect, test } from 'vitest';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { useEngine } from '../support/engine.ts';
import { Comparison, expectSameLook } from '../support/parity.ts';
import { arm, swing, Z } from '../support/rigs.ts';
import { shaderMaterial, wornShader } from '../support/shaders.ts';
import { color, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const FORMAT_RGBA8 = 5;

/** A 2 by 2 chequer of two colours. */
function chequer(first, second) {
  const pixels = Uint8Array.from([first, second, second, first].flat());
  const texture = godot.create('ImageTexture');
  texture.set_image(godot.create('Image').create_from_data(2, 2, false, FORMAT_RGBA8, pixels));
  return texture;
}

const standard = (properties) => godot.create('StandardMaterial3D', properties);
const stripes = () => chequer([255, 60, 30, 255], [30, 90, 255, 0]);

const MATERIALS = {
  'an albedo texture with a UV offset': () =>
    standard({ albedo_texture: stripes(), uv1_scale: vector3(3, 2, 1), uv1_offset: vector3(0.2, 0.1, 0) }),
  'a normal map': () =>
    standard({ normal_enabled: true, normal_texture: chequer([230, 128, 200, 255], [128, 30, 200, 255]) }),
  'an ORM texture': () =>
    godot.create('ORMMaterial3D', { orm_texture: chequer([255, 80, 255, 255], [90, 255, 0, 255]) }),
  emission: () => standard({ emission_enabled: true, emission: color(0.1, 0.6, 0), emission_texture: stripes() }),
  'vertex colours': () => standard({ vertex_color_use_as_albedo: true }),
  'alpha scissor on both sides': () => standard({ albedo_texture: stripes(), transparency: 2, cull_mode: 2 }),
};
const RARER_MATERIALS = {
  'world triplanar mapping': () =>
    standard({ albedo_texture: stripes(), uv1_triplanar: true, uv1_world_triplanar: true }),
  'an outline in a next pass': () =>
    standard({ next_pass: standard({ albedo_color: color(1, 0, 0), cull_mode: 1, grow: true, grow_amount: 0.06 }) }),
  'a shader of its own, with an include, a condition and everyday names': () => {
    const include = godot.create('ShaderInclude', { code: 'void fragment() { ALBEDO = vec3(UV, weight); }' });
    include.take_over_path('res://paint.gdshaderinc');
    const code = `uniform float blend; uniform float weight = 0.5; varying vec3 normal;
      #include "res://paint.gdshaderinc"
      #ifdef NEVER
      void vertex() {}
      #endif
      void vertex() { gat_skin(); VERTEX += NORMAL * blend; } // void vertex() { is above`;
    const material = shaderMaterial(godot, code);
    material.set_shader_parameter('blend', 0.1);
    return material;
  },
};

/** On Compatibility, Godot 4.6's Skeleton3D loses a mesh's tangents, so there a normal map is shown on a node that turns. */
function turningPost(material) {
  const builder = new SceneBuilder(godot);
  builder.node('MeshInstance3D', 'Post', undefined, { mesh: godot.create('CylinderMesh', { material }) });
  builder.clip('bend', 1, [swing('Post', Z, [0, 100])]);
  return builder.pack();
}

function compareArm(material) {
  const colors = tube({ weigh: alongChain(3) }).uvs.flatMap((value, at) => (at % 2 ? [1 - value, 1] : [value, 0.3]));
  const comparison = new Comparison(
    godot,
    !godot.hasCompute && material?.get('normal_enabled') ? turningPost(material) : arm(godot, { material, colors }),
  );
  for (const stage of comparison.stages) stage.addLight('DirectionalLight3D', [2, 3, 4], [0, 0, 0]);
  comparison.frame(comparison.rig.get_clip('bend').get_bounds());
  comparison.pose('bend', 0.5);
  return comparison;
}

test('a surface with no material looks as on a MeshInstance3D, and unlike any of the others', () => {
  const plain = expectSameLook(compareArm(null), 'no material');
  expect(plain.differences(compareArm(standard({})).render()[0]) / plain.coverage()).toBeGreaterThan(0.5);
});

test.for(Object.entries({ ...MATERIALS, ...RARER_MATERIALS }))(
  '%s looks as on a Skeleton3D from the first frame',
  ([name, create]) => {
    const picture = expectSameLook(compareArm(create()), name);
    expect(picture.differences(compareArm(standard({})).render()[0]) / picture.coverage()).toBeGreaterThan(0.2);
  },
);

test.for(Object.entries(MATERIALS))('%s survives an engine that does not hand out shader code', ([name, create]) => {
  const comparison = compareArm(create());
  comparison.render();
  const [skinned] = Object.values(comparison.crowd.get('_gat_renderer').get('_meshes').get('_skinned'));
  skinned._adopt('', skinned.get('_snapshot'));
  expect(wornShader(comparison.crowd).get_code()).toContain('#define GAT_ROUGHNESS_CHANNEL');
  expectSameLook(comparison, `fallback ${name}`);
});

test.for(['material_override', 'material_overlay'])(
  '%s is skinned, follows edits, and can be taken off',
  (property) => {
    const comparison = compareArm(standard({}));
    const [before] = comparison.render();
    const material = standard({ albedo_color: color(1, 0, 0, 0.5), transparency: 1 });
    const wear = (worn) => {
      for (const node of [comparison.crowd, ...comparison.twin.find('MeshInstance3D')]) node[property] = worn;
      godot.frames(12);
      return expectSameLook(comparison, `${property} ${worn?.get('albedo_color')}`);
    };
    const red = wear(material);
    Object.assign(material, { albedo_color: color(0, 0, 1, 0.5), shading_mode: 0 });
    expect(wear(material).differences(red)).toBeGreaterThan(red.coverage() / 2);
    expect(wear(null).differences(before)).toBe(0);
  },
);

test('an instance uniform that is set on the node reaches the crowd', () => {
  const code = 'instance uniform vec4 team : source_color = vec4(1.0); void fragment() { ALBEDO = team.rgb; }';
  const comparison = compareArm(shaderMaterial(godot, code));
  const [white] = comparison.render();
  for (const node of [comparison.crowd, ...comparison.twin.find('MeshInstance3D')])
    node.set_instance_shader_parameter('team', color(1, 0, 0));
  expect(expectSameLook(comparison, 'instance uniform').differences(white)).toBeGreaterThan(white.coverage() / 2);
});

test('a material that is put on the character’s meshes shows, and crowds share their shaders', () => {
  const comparison = compareArm(standard({}));
  const { character, crowd, twin, stages } = comparison;
  comparison.render();
  const green = standard({ albedo_color: color(0, 1, 0) });
  for (let level = 0; level < character.get_lod_count(); level++)
    character.get_lod_mesh(level).surface_set_material(0, green);
  twin.find('MeshInstance3D')[0].material_override = green;
  godot.frames(8);
  expectSameLook(comparison, 'replaced material');
  const other = stages[0].add(crowd.duplicate());
  godot.frames(1);
  expect(wornShader(other).objectId).toBe(wornShader(crowd).objectId);
});

test('a parameter that is animated shows in every frame, and the source is left as it was', () => {
  const plain = standard({ shading_mode: 0 });
  const own = shaderMaterial(
    godot,
    'render_mode unshaded; uniform float red; void fragment() { ALBEDO = vec3(red, 0.0, 0.0); }',
  );
  const code = own.get_shader().get_code();
  const comparison = compareArm(plain);
  comparison.render();
  plain.albedo_color = color(0, 1, 0);
  godot.frames(7);
  for (const red of [0.3, 0.6]) {
    plain.albedo_color = color(red, 0, 0);
    // A standard material's copy is ready a frame later.
    godot.frames(1);
    expectSameLook(comparison, `animated colour ${red}`);
  }
  for (const node of [comparison.crowd, ...comparison.twin.find('MeshInstance3D')]) node.material_override = own;
  for (const red of [0.1, 0.5, 0.9]) {
    own.set_shader_parameter('red', red);
    expectSameLook(comparison, `animated uniform ${red}`);
  }
  expect([own.get_shader().get_code(), plain.get_next_pass()]).toEqual([code, null]);
});
