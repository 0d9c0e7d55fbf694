/** A character's material slots: one for each material that it was baked with, under one name at every level of detail. */
export class _MaterialSlots extends RefCounted {
  names: PackedStringArray = PackedStringArray();
  /** As they were baked. The surfaces that have none share a slot. */
  materials: (Material | null)[] = [];
  _slots: Dictionary<Material | null, int> = Dictionary();

  constructor(meshes: ArrayMesh[]) {
    super();
    for (const level of range(meshes.size())) {
      if (meshes[level] === null) continue;
      for (const surface of range(meshes[level].get_surface_count()))
        this._add(meshes[level].surface_get_material(surface), level);
    }
  }

  /** Its own name, else its file's, else nothing. */
  static name_of(material: Material | null): string {
    if (material === null) return '';
    if (material.resource_name !== '' || material.is_built_in()) return material.resource_name;
    return material.resource_path.get_file().get_basename();
  }

  /** Takes a baked material. -1 for any other. */
  find(material: Material | null): int {
    return this._slots.get(material, -1);
  }

  _add(material: Material | null, level: int): void {
    if (this._slots.has(material)) return;
    const own: string = _MaterialSlots.name_of(material);
    // A LOD source brings its own copies of the model's materials.
    if (level > 0 && this.names.has(own)) {
      this._slots.set(material, this.names.find(own));
      return;
    }
    const stem: string = own === '' ? 'Material' : own;
    let name: string = stem;
    let number: int = 2;
    while (this.names.has(name)) {
      name = `${stem} ${number}`;
      number += 1;
    }
    this._slots.set(material, this.names.size());
    this.names.append(name);
    this.materials.append(material);
  }
}

export namespace _MaterialSlots {
  /** With a slot's name, the property of a crowd that has its material. */
  export const PROPERTY_PREFIX: string = 'surface_material_override/';
}
