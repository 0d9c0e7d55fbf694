// Every property that the engine has for a mesh, its node and its material is reproduced, or named in a bake warning.
import { describe, expect, test } from 'vitest';
import { alongChain, tube } from '../support/builder.ts';
import { useEngine } from '../support/engine.ts';
import { place } from '../support/math.ts';
import { Comparison, expectSameLook } from '../support/parity.ts';
import { arm, bend, startArm } from '../support/rigs.ts';
import { shaderMaterial } from '../support/shaders.ts';
import { aabb, color, float, vector2, vector3 } from '../support/variant.ts';

// The engine's own copy of the depth buffer, for refraction and proximity fade, fails Vulkan validation on any mesh.
const godot = useEngine({ renders: true, validates: false });
const USAGE_STORAGE = 2;
const TYPES = { int: 2, vector3: 9, color: 20, object: 24 };
const standard = (properties) => godot.create('StandardMaterial3D', properties);
const isForwardPlus = () => godot.singleton('RenderingServer').get_current_rendering_method() === 'forward_plus';

const listProperties = (...types) =>
  types
    .flatMap((type) => godot.singleton('ClassDB').class_get_property_list(type, true))
    .filter(({ name, usage }) => usage & USAGE_STORAGE && !name.startsWith('_'));

/** An arm, and beside it a sign that faces the camera and has the sun behind it. */
function withSign(properties = {}, meshProperties = {}) {
  const builder = startArm(godot);
  const mesh = godot.create('QuadMesh', { size: vector2(1.4, 1.4), ...meshProperties });
  builder.node('MeshInstance3D', 'Sign', builder.root, { mesh, position: vector3(1.1, 0.8, 0), ...properties });
  builder.clip('bend', 1, bend());
  return builder.pack();
}

function compare(scene, settings = {}) {
  const comparison = new Comparison(godot, scene, { lod_bias: 128, ...settings });
  for (const stage of comparison.stages) {
    stage.look([1, 3, 6], [0, 0.8, 0]).camera.cull_mask = 1;
    stage.addLight('DirectionalLight3D', [1, 3, -3], [0, 0, 0], {
      shadow_enabled: true,
      directional_shadow_mode: 0,
      directional_shadow_max_distance: 12,
    });
  }
  comparison.pose('bend', 0.5);
  return comparison;
}

function compareOnGround(scene, settings) {
  const comparison = compare(scene, settings);
  for (const stage of comparison.stages)
    stage.add(godot.create('MeshInstance3D', { mesh: godot.create('PlaneMesh', { size: vector2(4, 4) }) }));
  // On Mobile the twin has no shadow in the engine's first frame.
  godot.frames(1);
  return comparison;
}

function warningsOf(scene, method = 'bake') {
  const baker = godot.create('GatBaker');
  baker[method](scene);
  return baker.get_warnings();
}

describe('of a MeshInstance3D and its mesh', () => {
  const red = (properties) => standard({ albedo_color: color(1, 0, 0, 0.5), shading_mode: 0, ...properties });
  // A name, and the properties of the sign's node and mesh. The last pair is the sign that it must differ from.
  const DRAWN = [
    ['layers', () => [{ layers: 2 }]],
    ['cast_shadow', () => [{ cast_shadow: 0 }, { flip_faces: true }], () => [{}, { flip_faces: true }]],
    ['cast_shadow', () => [{ cast_shadow: 2 }]],
    ['transparency', () => [{ transparency: 0.6 }]],
    ['material_override', () => [{ material_override: red() }]],
    ['material_overlay', () => [{ material_overlay: red({ transparency: 1 }) }]],
    ['visibility_range_end', () => [{ visibility_range_end: 5 }], () => [{ visibility_range_end: 8 }]],
    ['material', () => [{}, { material: red() }]],
    ['flip_faces', () => [{}, { flip_faces: true }]],
  ];
  const WARNED = [
    ['lod_bias', { lod_bias: 2 }],
    ['visibility_range_fade_mode', { visibility_range_end: 50, visibility_range_fade_mode: 1 }],
    ['cast_shadow', { cast_shadow: 3 }],
  ];
  const BOUNDS = [
    ['extra_cull_margin', { extra_cull_margin: 30 }],
    ['custom_aabb', { custom_aabb: aabb(-31, -1, -1, 32, 2, 2) }],
  ];
  const FLAGS = [
    ['gi_mode', 2, 'has_dynamic_gi'],
    ['ignore_occlusion_culling', true, 'ignores_occlusion'],
  ];
  const OTHERS = {
    'tested by every comparison': ['mesh', 'skin', 'skeleton', 'add_uv2', 'uv2_padding'],
    'tested in render/parts': ['sorting_offset', 'sorting_use_aabb_center'],
    'tested in render/morphs': ['blend_shape_mode'],
    'tested in bake/own-levels': [
      'visibility_range_begin',
      'visibility_range_begin_margin',
      'visibility_range_end_margin',
    ],
    'for baked light, which nothing that moves has': ['gi_lightmap_texel_scale', 'lightmap_size_hint'],
    'the same shape again, only quicker to draw': ['shadow_mesh'],
  };

  test('no property is forgotten', () => {
    const known = [...[DRAWN, WARNED, BOUNDS, FLAGS].flat().map(([name]) => name), ...Object.values(OTHERS).flat()];
    const types = ['VisualInstance3D', 'GeometryInstance3D', 'MeshInstance3D', 'Mesh', 'ArrayMesh', 'PrimitiveMesh'];
    const names = listProperties(...types).map(({ name }) => name);
    expect(names).toContain('material_overlay');
    expect(names.filter((name) => !known.includes(name))).toEqual([]);
  });

  test.for(DRAWN)('%s is reproduced', ([name, create, createOther = () => []]) => {
    const scene = withSign(...create());
    expect(warningsOf(scene)).toEqual([]);
    const picture = expectSameLook(compareOnGround(scene), `mesh with ${name} ${create()[0].cast_shadow ?? ''}`);
    const other = expectSameLook(compareOnGround(withSign(...createOther())), `mesh without ${name}`);
    // The engine has a node's transparency on Forward+ alone.
    if (name !== 'transparency' || isForwardPlus()) expect(picture.differences(other)).toBeGreaterThan(1000);
  });

  test.for(WARNED)('%s is named in a warning', ([name, properties]) => {
    for (const method of ['bake', 'bake_vat'])
      expect(warningsOf(withSign(properties), method)).toEqual([
        expect.stringMatching(new RegExp(`(?=.*"Sign").*${name}`)),
      ]);
  });

  test.for(BOUNDS)('%s keeps in view what a shader moves there', ([name, properties]) => {
    const material = shaderMaterial(godot, 'render_mode unshaded; void vertex() { gat_skin(); VERTEX.x -= 30.0; }');
    const comparison = compare(withSign(properties, { material }));
    comparison.crowd.set_instance_transform(0, place([29, 0, 0]));
    comparison.twin.model.position = vector3(29, 0, 0);
    expect(expectSameLook(comparison, name).coverage()).toBeGreaterThan(2000);
  });

  // The server does not give an instance's flags back.
  test.for(FLAGS)('%s goes to that mesh alone', ([name, value, setting]) => {
    const { crowd } = compare(withSign({ [name]: value }));
    godot.frames(1);
    const bodies = crowd.get('_gat_renderer').get('_outfit').get('bodies');
    expect(bodies.map((body) => body.get('settings').get(setting))).toEqual([false, true]);
  });

  test('vertex animation keeps them too', () => {
    const scene = withSign({ cast_shadow: 2, material_overlay: red({ billboard_mode: 1 }) });
    const character = godot.create('GatBaker').bake_vat(scene);
    expectSameLook(compareOnGround(scene, { character }), 'vertex animation with settings');
  });

  test('the crowd’s own overlay is hidden with a mesh that is out of range', () => {
    const comparison = compareOnGround(withSign({ visibility_range_end: 5 }));
    const material_overlay = red({ transparency: 1 });
    for (const node of [comparison.crowd, ...comparison.twin.find('MeshInstance3D')])
      Object.assign(node, { material_overlay });
    // A standard material is converted by the end of a frame.
    godot.frames(1);
    expectSameLook(comparison, 'overlay of the crowd');
  });

  test('the crowd’s own layers and cast_shadow hold for all its meshes', () => {
    const comparison = compareOnGround(withSign({ layers: 2, cast_shadow: 2 }));
    for (const node of [comparison.crowd, ...comparison.twin.find('MeshInstance3D')])
      Object.assign(node, { layers: 5, cast_shadow: 0 });
    expectSameLook(comparison, 'settings of the crowd');
  });
});

describe('of a surface', () => {
  const CUSTOM0 = 6;
  const FORMAT = { unorm: 0, twoFloats: 5 };

  /** An arm whose shader shows an expression, and whose vertices have a custom channel. */
  function painted(expression, channel = 0, format = FORMAT.twoFloats) {
    const builder = startArm(godot);
    const node = builder.bones.get_node('Arm');
    const { uvs } = tube({ weigh: alongChain(3) });
    const custom =
      format === FORMAT.unorm ? Uint8Array.from(uvs.flatMap((value) => [value * 255, 90])) : Float32Array.from(uvs);
    const painter = godot.script(`extends RefCounted
func paint(node, slot, values, flags):
	var arrays = node.mesh.surface_get_arrays(0)
	arrays[slot] = values
	node.mesh = ArrayMesh.new()
	node.mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, flags)`);
    painter.paint(node, CUSTOM0 + channel, custom, format << (13 + 3 * channel));
    node.material_override = shaderMaterial(
      godot,
      `render_mode unshaded; varying vec3 shown; void vertex() { gat_skin(); shown = ${expression}; } void fragment() { ALBEDO = shown; }`,
    );
    builder.clip('bend', 1, bend());
    return builder.pack();
  }

  test('CUSTOM0 reaches the shader, at every level', () => {
    const comparison = compare(painted('CUSTOM0.xyw'));
    expectSameLook(comparison, 'CUSTOM0');
    const { character } = comparison;
    expect(character.get_lod_mesh(character.get_lod_count() - 1).surface_get_arrays(0)[CUSTOM0]).not.toBeNull();
  });

  test('CUSTOM0 of a MultiMesh’s mesh is kept', () => {
    const model = painted('CUSTOM0.xyw').instantiate();
    const source = model.find_child('Arm');
    const multimesh = godot.create('MultiMesh', { transform_format: 1, instance_count: 2, mesh: source.get('mesh') });
    for (const index of [0, 1]) multimesh.set_instance_transform(index, place([index * 2 - 1, 0, 0]));
    const builder = startArm(godot);
    const material_override = source.get('material_override');
    builder.node('MultiMeshInstance3D', 'Posts', builder.root, { multimesh, material_override });
    builder.clip('bend', 1, bend());
    model.queue_free();
    expectSameLook(compare(builder.pack()), 'CUSTOM0 of a MultiMesh');
  });

  test('the mesh that is exported beside a joint texture has a surface with CUSTOM0', () => {
    const mesh = godot.create('GatBaker').bake(painted('CUSTOM0.xyw')).get_lod_mesh(0);
    const exported = godot.load('res://addons/gat/bake/exchange/glb_encoder.gd').convert_mesh(mesh);
    expect(exported.surface_get_arrays(0)[CUSTOM0]).toEqual(mesh.surface_get_arrays(0)[CUSTOM0]);
  });

  // Compatibility reads only the first byte of such a channel on the source itself.
  test('CUSTOM0 of bytes becomes the numbers that they stand for', () => {
    const character = godot.create('GatBaker').bake(painted('CUSTOM0.xyw', 0, FORMAT.unorm));
    const arrays = character.get_lod_mesh(0).surface_get_arrays(0);
    const [uvs, custom] = [arrays[4], arrays[CUSTOM0]];
    const expected = Array.from(uvs).flatMap((value) => [value, 90 / 255]);
    expect(Array.from(custom)).toEqual(expected.map((value) => expect.closeTo(value, 2)));
  });

  test.for([
    ['CUSTOM1', 'CUSTOM1.xyz', 1],
    ['CUSTOM2', 'CUSTOM2.xyz', 2],
    ['CUSTOM3', 'CUSTOM3.xyz', 3],
    ['VERTEX_ID', 'vec3(float(VERTEX_ID))', 0],
    ['BONE_INDICES', 'vec3(BONE_INDICES.xyz)', 0],
    ['BONE_WEIGHTS', 'BONE_WEIGHTS.xyz', 0],
  ])('%s is named in a warning if a shader reads it', ([name, expression, channel]) => {
    expect(warningsOf(painted(expression, channel))).toEqual([expect.stringContaining(name)]);
    expect(warningsOf(painted('vec3(1.0)', channel))).toEqual([]);
  });
});

describe('of a standard material', () => {
  // The switches of each material, and a pattern for the numbers, colours and textures that are changed in it.
  const MATERIALS = {
    surface: [
      {
        vertex_color_use_as_albedo: true,
        vertex_color_is_srgb: true,
        albedo_texture_force_srgb: true,
        diffuse_mode: 3,
        specular_mode: 1,
        texture_filter: 0,
        texture_repeat: false,
        metallic_texture_channel: 1,
        roughness_texture_channel: 2,
        disable_specular_occlusion: true,
        disable_receive_shadows: true,
        disable_fog: true,
      },
      /^(albedo_(color|texture)|(metallic|roughness)(_specular|_texture)?|orm_texture|uv1_(scale|offset))$/,
    ],
    coats: [
      {
        emission_enabled: true,
        emission_operator: 1,
        emission_on_uv2: true,
        rim_enabled: true,
        clearcoat_enabled: true,
        ao_enabled: true,
        ao_on_uv2: true,
        ao_texture_channel: 1,
        backlight_enabled: true,
        disable_ambient_light: true,
      },
      /^(emission|rim|clearcoat|ao|backlight)(_(texture|energy_multiplier|tint|roughness|light_affect))?$/,
    ],
    relief: [
      {
        normal_enabled: true,
        bent_normal_enabled: true,
        anisotropy_enabled: true,
        heightmap_enabled: true,
        heightmap_deep_parallax: true,
        heightmap_flip_tangent: true,
        heightmap_flip_binormal: true,
        heightmap_flip_texture: true,
      },
      /^((bent_)?normal_(scale|texture)|anisotropy(_flowmap)?|heightmap_(scale|m.._layers|texture))$/,
    ],
    soft: [{ proximity_fade_enabled: true }, /^proximity_fade_distance$/],
    'Forward+': [
      {
        use_particle_trails: true,
        subsurf_scatter_enabled: true,
        subsurf_scatter_skin_mode: true,
        subsurf_scatter_transmittance_enabled: true,
      },
      /^subsurf_scatter_(strength|texture|transmittance_(color|texture|depth|boost))$/,
    ],
    triplanar: [
      {
        uv1_triplanar: true,
        uv2_triplanar: true,
        uv2_world_triplanar: true,
        uv1_world_triplanar: false,
        detail_enabled: true,
        detail_blend_mode: 3,
        detail_uv_layer: 1,
      },
      /^(albedo_texture|uv._(scale|offset|triplanar_sharpness)|detail_(mask|albedo|normal))$/,
    ],
    glass: [
      {
        transparency: 1,
        blend_mode: 1,
        cull_mode: 2,
        depth_draw_mode: 1,
        refraction_enabled: true,
        refraction_texture_channel: 1,
        no_depth_test: true,
        render_priority: 2,
      },
      /^(albedo_color|refraction_(scale|texture))$/,
    ],
    'cut out': [
      {
        transparency: 2,
        alpha_antialiasing_mode: 1,
        albedo_texture_msdf: true,
        shading_mode: 2,
        distance_fade_mode: 3,
        depth_test: 0,
        shadow_to_opacity: false,
      },
      /^(alpha_(scissor_threshold|hash_scale|antialiasing_edge)|msdf_.*|distance_fade_m.._distance)$/,
    ],
    outline: [
      {
        stencil_mode: 1,
        stencil_outline_thickness: 0.08,
        stencil_reference: 3,
        grow: true,
        grow_amount: 0.05,
        use_z_clip_scale: true,
        use_fov_override: true,
        fov_override: 40,
      },
      /^(stencil_color|z_clip_scale)$/,
    ],
    sprite: [
      {
        billboard_mode: 3,
        billboard_keep_scale: true,
        fixed_size: true,
        particles_anim_loop: true,
        use_point_size: true,
        point_size: 6,
        stencil_mode: 3,
        stencil_flags: 2,
        stencil_compare: 0,
        next_pass: null,
      },
      /^particles_anim_._frames$/,
    ],
  };

  function vary(material, { name, type }) {
    const value = material.get(name);
    if (type === TYPES.object)
      return godot.create('GradientTexture2D', { gradient: godot.create('Gradient'), width: 8, height: 8 });
    if (type === TYPES.color) return color(0.9, 0.5, 0.2, 0.8);
    if (type === TYPES.vector3) return vector3(1.5, 0.7, 1.2);
    return type === TYPES.int ? value + 1 : float(value === 0 ? 0.4 : value * 0.8);
  }

  test('no property is forgotten', () => {
    const isKnown = (name) =>
      Object.values(MATERIALS).some(([switches, varied]) => name in switches || varied.test(name));
    const names = listProperties('Material', 'BaseMaterial3D').map(({ name }) => name);
    expect(names).toContain('stencil_mode');
    // That one can be set only with physical light units, and then goes into the uniform of emission_energy_multiplier.
    expect(names.filter((name) => !isKnown(name))).toEqual(['emission_intensity']);
  });

  test.for(Object.entries(MATERIALS))(
    'those of the %s group are reproduced',
    ([name, [switches, varied]], { skip }) => {
      skip(name === 'Forward+' && !isForwardPlus());
      const material = standard(switches);
      for (const property of listProperties('BaseMaterial3D'))
        if (varied.test(property.name)) material[property.name] = vary(material, property);
      // On Compatibility, Godot 4.6's Skeleton3D loses a mesh's tangents.
      const scene =
        name === 'relief' ? withSign({ rotation: vector3(-1.2, 0, 0) }, { material }) : arm(godot, { material });
      expect(warningsOf(scene)).toEqual([]);
      const comparison = compare(scene);
      if (name !== 'Forward+') {
        expect(expectSameLook(comparison, `material group ${name}`).coverage()).toBeGreaterThan(100);
        return;
      }
      // Subsurface scattering needs an opaque background, on which all pixels count as covered. The arm has over 1,000.
      for (const stage of comparison.stages) stage.viewport.transparent_bg = false;
      const [actual, expected] = comparison.render();
      expect(actual.differences(expected)).toBeLessThan(20);
      comparison.crowd.hide();
      expect(comparison.render()[0].differences(actual)).toBeGreaterThan(500);
    },
  );
});
