/**
 * Fetches the shader code that the engine generates for a BaseMaterial3D. The only route is the one to the editor's
 * shader viewer: a deferred call on every node of a group. This node joins the group for just that call.
 */
export class _ShaderReceiver extends Node {
  _code: string = '';

  /** Calls back before the end of the frame, with an empty string if the engine gave nothing. */
  fetch(material: BaseMaterial3D, on_code: Callable): void {
    const viewers: Node[] = this.get_tree().get_nodes_in_group(_ShaderReceiver.GROUP);
    for (const viewer of viewers) viewer.remove_from_group(_ShaderReceiver.GROUP);
    this.add_to_group(_ShaderReceiver.GROUP);
    material.inspect_native_shader_code();
    this.remove_from_group(_ShaderReceiver.GROUP);
    for (const viewer of viewers) viewer.add_to_group(_ShaderReceiver.GROUP);
    this.call_deferred('_answer', material, on_code);
  }

  _inspect_shader(shader: RID): void {
    this._code = RenderingServer.shader_get_code(shader);
  }

  // The material comes along to keep its shader alive until now.
  _answer(_material: BaseMaterial3D, on_code: Callable): void {
    const code: string = this._code;
    this._code = '';
    if (on_code.is_valid()) on_code.call(code);
  }
}

export namespace _ShaderReceiver {
  export const GROUP: string = '_native_shader_source_visualizer';
}
