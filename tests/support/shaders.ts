export const CROWD_INCLUDE = '#include "res://addons/gat/shaders/crowd.gdshaderinc"';

/** A material with a shader of a user's own. Code with no vertex() gets one that only skins. */
export function shaderMaterial(godot, body) {
  const vertex = body.includes('void vertex') ? '' : 'void vertex() { gat_skin(); }';
  const code = `shader_type spatial;\n${CROWD_INCLUDE}\n${body}\n${vertex}`;
  return godot.create('ShaderMaterial', { shader: godot.create('Shader', { code }) });
}
