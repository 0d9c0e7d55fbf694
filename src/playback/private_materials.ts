/** Gives one scene its own copy of a material, in every place where it has the shared one. Its tracks then lead to the copy. */
export class _PrivateMaterials extends RefCounted {
  _target: Node;

  constructor(target: Node) {
    super();
    this._target = target;
  }

  /** The shared material that this is a copy of, or else itself. */
  static find_source(material: Material): Material {
    return material.get_meta(_PrivateMaterials.SOURCE, material) as Material;
  }

  /** Returns a material that only this scene has. */
  take(material: Material): Material {
    if (this._is_private(material)) return material;
    const copy: Material = this._copy(material) as Material;
    const nodes: Node[] = this._target.find_children('*', 'GeometryInstance3D', true, false);
    if (this._target instanceof GeometryInstance3D) nodes.append(this._target);
    const changes: Dictionary<Material, Material> = Dictionary();
    changes.set(material, copy);
    for (const node of nodes) this._replace_on(node as GeometryInstance3D, changes);
    // A mixer remembers the objects that its tracks led to.
    for (const mixer of this._target.find_children('*', 'AnimationMixer', true, false))
      (mixer as AnimationMixer).clear_caches();
    return copy;
  }

  _is_private(resource: Resource): boolean {
    return (
      resource.get_local_scene() === this._target ||
      resource.get_meta(_PrivateMaterials.OWNER, 0) === this._target.get_instance_id()
    );
  }

  _copy(resource: Resource): Resource {
    const copy: Resource = resource.duplicate() as Resource;
    copy.set_meta(_PrivateMaterials.OWNER, this._target.get_instance_id());
    if (resource instanceof Material) copy.set_meta(_PrivateMaterials.SOURCE, _PrivateMaterials.find_source(resource));
    return copy;
  }

  _replace_on(node: GeometryInstance3D, changes: Dictionary<Material, Material>): void {
    const slots: PackedStringArray = PackedStringArray(['material_override', 'material_overlay', 'material']);
    const mesh: Mesh | null = node instanceof MeshInstance3D ? node.mesh : null;
    const count: int = mesh === null ? 0 : mesh.get_surface_count();
    for (const surface of range(count)) slots.append(`surface_material_override/${surface}`);
    for (const slot of slots) {
      const worn: Material | null = gd.as(node.get(slot), Material);
      if (this._replace_in(worn, changes) !== worn) node.set(slot, this._replace_in(worn, changes) as Material);
    }
    for (const surface of range(count)) {
      const wearer: MeshInstance3D = node as MeshInstance3D;
      const own: Material | null = (wearer.mesh as Mesh).surface_get_material(surface);
      if (this._replace_in(own, changes) === own) continue;
      if (!this._is_private(wearer.mesh as Mesh)) wearer.mesh = this._copy(wearer.mesh as Mesh) as Mesh;
      (wearer.mesh as Mesh).surface_set_material(surface, this._replace_in(own, changes) as Material);
    }
  }

  /** The first pass of the chain with the changes made. The passes before a changed one must be copied too. */
  _replace_in(first: Material | null, changes: Dictionary<Material, Material>): Material | null {
    if (first === null) return null;
    if (changes.has(first)) return changes.get(first);
    const next: Material | null = this._replace_in(first.next_pass, changes);
    if (next === first.next_pass) return first;
    const copy = (this._is_private(first) ? first : this._copy(first)) as Material;
    copy.next_pass = next;
    changes.set(first, copy);
    return copy;
  }
}

export namespace _PrivateMaterials {
  // The metadata of a copy: the id of the scene that has it, and the material that it was made from.
  export const OWNER: string = '_gat_owner';
  export const SOURCE: string = '_gat_source';
}
