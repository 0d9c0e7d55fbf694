/** What a track of visibility or of a material's value sets. Appearance tracks are those two kinds. */
export class _AppearancePath extends RefCounted {
  /** The node or the material that has the property. Null if this is no such track. */
  holder: GodotObject | null = null;
  property: string = '';
  /** The shader's name for the property. Empty for visibility. */
  uniform: string = '';
  /** The track's subnames, without the component. */
  route: string = '';
  /** The one component that the track sets, such as "a" or "x", or empty for the whole value. */
  component: string = '';

  constructor(node: Node | null, subnames: string) {
    super();
    const names: PackedStringArray = subnames.split(':');
    const last: string = names[names.size() - 1];
    if (names.size() > 1 && last.length() === 1 && _AppearancePath.COMPONENTS.contains(last)) {
      this.component = last;
      names.resize(names.size() - 1);
    }
    this.route = ':'.join(names);
    this.property = names[names.size() - 1];
    if (node instanceof Node3D && subnames === _AppearancePath.VISIBLE) this.holder = node;
    else if (node instanceof GeometryInstance3D && _AppearancePath.is_joint(`:${subnames}`)) this._follow(node, names);
  }

  /** A rig keeps each number of such a track as a last joint, which is named like the track. No bone or node can be. */
  static is_joint(name: string): boolean {
    if (name.ends_with(`:${_AppearancePath.VISIBLE}`)) return true;
    for (const mark of _AppearancePath.MARKS) if (name.contains(mark)) return true;
    return false;
  }

  /** How a joint's name begins: "." for the model's root, and with the parent where an earlier node has the same name. */
  static name_node(node: Node, root: Node): string {
    if (node === root) return '.';
    if (_AppearancePath.find_node(String(node.name), root) === node) return String(node.name);
    const short: string = `${(node.get_parent() as Node).name}/${node.name}`;
    return _AppearancePath.find_node(short, root) === node ? short : str(root.get_path_to(node));
  }

  /** The reverse. Null if the model has no such node. */
  static find_node(name: string, root: Node): Node3D | null {
    if (name === '.') return gd.as(root, Node3D);
    if (name.contains('/') && root.has_node(NodePath(name))) return gd.as(root.get_node(NodePath(name)), Node3D);
    for (const node of root.find_children(name.get_file(), 'Node3D', true, false)) {
      const path: string = `/${root.get_path_to(node)}`;
      if (path.ends_with(`/${name}`)) return node as Node3D;
    }
    return null;
  }

  /** The components of a value, with one empty name for a plain number. None for what cannot be played. */
  static list_components(value: unknown): PackedStringArray {
    const type: string = type_string(gd.typeof(value as int));
    if (['bool', 'int', 'float'].has(type)) return PackedStringArray(['']);
    if (type === 'Color') return 'rgba'.split();
    return type.begins_with('Vector') ? 'xyzw'.left(type.to_int()).split() : PackedStringArray();
  }

  /** A component's place in its vector or colour. */
  static index_of(name: string): int {
    return name === '' ? 0 : _AppearancePath.COMPONENTS.find(name) % 4;
  }

  static read_component(value: unknown, name: string): float {
    const is_whole: boolean = _AppearancePath.list_components(value).size() === 1;
    return float(is_whole ? (value as float) : (value as float[])[_AppearancePath.index_of(name)]);
  }

  is_visibility(): boolean {
    return this.holder !== null && this.uniform === '';
  }

  _follow(node: GeometryInstance3D, names: PackedStringArray): void {
    let found: GodotObject | null = node;
    for (const name of names.slice(0, -1)) {
      const next: unknown = (found as GodotObject).get(name);
      if (!(next instanceof Resource)) return;
      found = next;
    }
    const prefix: string = found === node ? _AppearancePath.INSTANCE_PREFIX : _AppearancePath.SHADER_PREFIX;
    if (found instanceof BaseMaterial3D) this.uniform = _AppearancePath.UNIFORMS.get(this.property, '');
    else if ((found === node || found instanceof ShaderMaterial) && this.property.begins_with(prefix))
      this.uniform = this.property.trim_prefix(prefix);
    if (this.uniform !== '') this.holder = found;
  }
}

export namespace _AppearancePath {
  export const VISIBLE: string = 'visible';
  export const COMPONENTS: string = 'rgbaxyzw';
  export const SHADER_PREFIX: string = 'shader_parameter/';
  export const INSTANCE_PREFIX: string = 'instance_shader_parameters/';
  /** The properties by which a track comes from a node to its material. */
  export const MARKS: string[] = [
    ':material:',
    ':material_override:',
    ':material_overlay:',
    ':surface_material_override/',
    ':mesh:',
    ':instance_shader_parameters/',
  ];
  /** The properties of a BaseMaterial3D that a clip can change, and the uniforms that the engine keeps them in. */
  export const UNIFORMS: Dictionary<string, string> = {
    albedo_color: 'albedo',
    alpha_scissor_threshold: 'alpha_scissor_threshold',
    emission: 'emission',
    emission_energy_multiplier: 'emission_energy',
    metallic: 'metallic',
    metallic_specular: 'specular',
    normal_scale: 'normal_scale',
    rim: 'rim',
    roughness: 'roughness',
    uv1_offset: 'uv1_offset',
    uv1_scale: 'uv1_scale',
    uv2_offset: 'uv2_offset',
    uv2_scale: 'uv2_scale',
  };
}
