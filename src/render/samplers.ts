import { _ShaderText } from '../data/shader_text';

/**
 * Saves texture units on Compatibility. A material takes one for each sampler that it declares, from the first up, and the
 * engine takes its own from the last down. Where the two meet, the mesh vanishes with no error.
 */
export class _Samplers extends RefCounted {
  /** The 2D samplers that a material sets. */
  static list_names(code: string): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    for (const found of RegEx.create_from_string(_Samplers.DECLARATION).search_all(code))
      if (
        found.get_string(1) === '' &&
        found.get_string(2) === 'sampler2D' &&
        found.get_string(4) === '' &&
        !_Samplers._is_engines(found)
      )
        names.append(found.get_string(3));
    return names;
  }

  /** Replaces each lookup in these samplers with the colour that the engine gives one with no texture. */
  static remove(source: string, names: PackedStringArray, is_standard: boolean): string {
    // The engine's standard shader has one more function that does nothing else.
    const pattern: string = _Samplers.LOOKUP.replace('@', is_standard ? '|triplanar_texture' : '');
    let code: string = source;
    for (const found of RegEx.create_from_string(_Samplers.DECLARATION).search_all(source)) {
      const name: string = found.get_string(3);
      if (!names.has(name)) continue;
      const lookup: RegEx = RegEx.create_from_string(pattern.replace('%', name));
      const without: string = lookup.sub(
        code.replace(found.get_string(), ''),
        _Samplers._find_color(found.get_string(5)),
        true,
      );
      // One that is passed to a function, or asked for its size, has to stay.
      if (!_ShaderText.mentions(without, name)) code = without;
    }
    return code;
  }

  static count_units(code: string): int {
    let count: int = 0;
    for (const found of RegEx.create_from_string(_Samplers.DECLARATION).search_all(code))
      if (!_Samplers._is_engines(found)) count += maxi(1, found.get_string(4).to_int());
    return count;
  }

  /** `taken` is the number of the crowd's own samplers. Empty if the material fits. */
  static advise(material: Material, count: int, taken: int): string {
    if (count + taken <= _Samplers.FREE_UNITS) return '';
    const label: string = material.resource_name === '' ? material.resource_path : material.resource_name;
    const name: string = label === '' ? 'A material' : `The material "${label}"`;
    const limit: string = `a crowd on the Compatibility renderer has room for ${_Samplers.FREE_UNITS - taken}`;
    const effect: string =
      'On a device with 16 texture units, as most phones and browsers are, the crowd may vanish near a ReflectionProbe.';
    return `${name} has ${count} textures, and ${limit}. ${effect} Pack some into one, as an ORM texture does.`;
  }

  static _is_engines(declaration: RegExMatch): boolean {
    return _ShaderText.mentions(declaration.get_string(5), 'hint_(screen|depth|normal_roughness)_texture');
  }

  static _find_color(hints: string): string {
    for (const hint of _Samplers.COLORS.keys())
      if (_ShaderText.mentions(hints, hint)) return _Samplers.COLORS.get(hint);
    return 'vec4(1.0)';
  }
}

export namespace _Samplers {
  /** Of the 16 that OpenGL ES and WebGL promise. Two reflection probes take the engine down to the ninth from the top. */
  export const FREE_UNITS: int = 7;
  /** Its groups are `global`, the type, the name, the size of an array, and the hints. */
  export const DECLARATION: string =
    '\\b(global\\s+)?uniform\\s+(?:\\w+p\\s+)?([iu]?sampler\\w+)\\s+(\\w+)\\s*(\\[[^\\]]*\\])?([^;]*);';
  /** A call, up to the bracket that closes it. % stands for the sampler, and @ for more functions. */
  export const LOOKUP: string = '\\b(?:texture|textureLod|textureGrad@)\\s*(?=\\(\\s*%\\s*,)(\\((?:[^()]++|(?1))*\\))';
  export const COLORS: Dictionary<string, string> = {
    hint_default_black: 'vec4(0.0, 0.0, 0.0, 1.0)',
    hint_default_transparent: 'vec4(0.0)',
    hint_normal: 'vec4(0.498, 0.498, 1.0, 1.0)',
    hint_roughness_normal: 'vec4(0.498, 0.498, 1.0, 1.0)',
    hint_anisotropy: 'vec4(1.0, 0.498, 1.0, 1.0)',
  };
}
