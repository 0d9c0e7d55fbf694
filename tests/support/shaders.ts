export const CROWD_INCLUDE = '#include "res://addons/gat/shaders/crowd.gdshaderinc"';

/** A material with a shader of a user's own. Code with no vertex() gets one that only skins. */
export function shaderMaterial(godot, body) {
  const vertex = body.includes('void vertex') ? '' : 'void vertex() { gat_skin(); }';
  const code = `shader_type spatial;\n${CROWD_INCLUDE}\n${body}\n${vertex}`;
  return godot.create('ShaderMaterial', { shader: godot.create('Shader', { code }) });
}

/** A crowd's own copies of its meshes: one for each level of each body. */
export const wornMeshes = (crowd) => crowd.get('_gat_renderer').get('_meshes').get('meshes');

/** The shader that a crowd draws its first surface with. */
export const wornShader = (crowd) => wornMeshes(crowd)[0].surface_get_material(0).get_shader();
