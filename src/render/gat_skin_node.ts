import { _SkinCall } from './skin_call';

/**
 * Skins a [VisualShader] for a crowd.
 *
 * Add it to the vertex stage as [b]Addons > Gat > GatSkin[/b], and connect its ports to the output. What leads into it
 * works on the mesh at rest, and what follows it on the posed mesh. An input that is left open takes the mesh's own
 * value. On any node but a [GatMultiMeshInstance3D], the values pass through.
 */
export class GatSkinNode extends VisualShaderNodeCustom {
  _get_name(): string {
    return 'GatSkin';
  }

  _get_category(): string {
    return 'Gat';
  }

  _get_description(): string {
    return 'Poses the vertex and the normal when a Gat crowd draws with this shader.';
  }

  _is_available(mode: int, type: int): boolean {
    return mode === Shader.MODE_SPATIAL && type === VisualShader.TYPE_VERTEX;
  }

  _get_input_port_count(): int {
    return GatSkinNode._PORTS.size();
  }

  _get_input_port_name(port: int): string {
    return GatSkinNode._PORTS[port].to_lower();
  }

  _get_input_port_type(_port: int): int {
    return VisualShaderNode.PORT_TYPE_VECTOR_3D;
  }

  _get_output_port_count(): int {
    return this._get_input_port_count();
  }

  _get_output_port_name(port: int): string {
    return this._get_input_port_name(port);
  }

  _get_output_port_type(port: int): int {
    return this._get_input_port_type(port);
  }

  _get_global_code(_mode: int): string {
    return `#include "${_SkinCall.INCLUDE}"`;
  }

  _get_code(input_vars: string[], output_vars: string[], _mode: int, _type: int): string {
    const lines: PackedStringArray = PackedStringArray();
    for (const port of range(input_vars.size()))
      if (input_vars[port] !== '') lines.append(`${GatSkinNode._PORTS[port]} = ${input_vars[port]};`);
    lines.append('gat_skin();');
    for (const port of range(output_vars.size())) lines.append(`${output_vars[port]} = ${GatSkinNode._PORTS[port]};`);
    return '\n'.join(lines);
  }
}

export namespace GatSkinNode {
  export const _PORTS: string[] = ['VERTEX', 'NORMAL'];
}
