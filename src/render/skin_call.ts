import { _ShaderText } from '../data/shader_text';

/** The call by which a user's shader says where the skinning goes. */
export class _SkinCall extends RefCounted {
  static _warned: Dictionary<int, boolean> = {};

  /** What to add, or an empty string for a shader that has the call. */
  static advise(shader: Shader): string {
    const vertex: string = new _ShaderText(RenderingServer.shader_get_code(shader.get_rid())).get_body('vertex');
    if (RegEx.create_from_string(_SkinCall.PATTERN).search(vertex) !== null) return '';
    const name: string = shader.resource_path === '' ? 'A shader' : `The shader ${shader.resource_path}`;
    const way: string =
      shader instanceof VisualShader
        ? 'Add a GatSkin node to its vertex stage, and connect it to the output.'
        : `Add #include "${_SkinCall.INCLUDE}" to it, and gat_skin(); to vertex().`;
    return `${name} does not say where a crowd's skinning goes, so it is put before all of its vertex code. ${way}`;
  }

  /** Warns once for each shader. */
  static warn_if_missing(shader: Shader): void {
    if (_SkinCall._warned.has(shader.get_instance_id())) return;
    const advice: string = _SkinCall.advise(shader);
    if (advice === '') return;
    _SkinCall._warned.set(shader.get_instance_id(), true);
    push_warning(advice);
  }
}

export namespace _SkinCall {
  export const INCLUDE: string = 'res://addons/gat/shaders/crowd.gdshaderinc';
  export const PATTERN: string = '\\bgat_skin\\s*\\(\\s*\\)\\s*;';
}
