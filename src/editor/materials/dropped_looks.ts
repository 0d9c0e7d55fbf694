import { _DressLayout } from '../../data/dress_layout';
import { GatCharacter } from '../../data/gat_character';
import { GatTextureVariants } from '../../data/variation/gat_texture_variants';
import { GatVariation } from '../../data/variation/gat_variation';
import { _GroupProposal } from '../variation/group_proposal';
import { _LookEdits } from '../variation/look_edits';

/** Dresses a material slot in the textures or the material that the user drops. */
export class _DroppedLooks extends RefCounted {
  _edits: _LookEdits;

  constructor(edits: _LookEdits) {
    super();
    this._edits = edits;
  }

  /** The files of a drag from the FileSystem dock. */
  static list_files(data: unknown): PackedStringArray {
    if (gd.typeof(data as int) !== Variant.Type.TYPE_DICTIONARY) return PackedStringArray();
    return PackedStringArray((data as Dictionary).get('files', []) as string[]);
  }

  /** False for no files. */
  static are_all(type: string, paths: PackedStringArray): boolean {
    const files: EditorFileSystem = EditorInterface.get_resource_filesystem() as EditorFileSystem;
    for (const path of paths) {
      const found: string = files.get_file_type(path);
      if (!ClassDB.class_exists(found) || !ClassDB.is_parent_class(found, type)) return false;
    }
    return !paths.is_empty();
  }

  static can_take(paths: PackedStringArray): boolean {
    return (
      _DroppedLooks.are_all('Texture2D', paths) || (paths.size() === 1 && _DroppedLooks.are_all('Material', paths))
    );
  }

  /** Returns why not, or an empty string. A texture that is there already is not added again. */
  static add_variants(variants: GatTextureVariants, paths: PackedStringArray): string {
    for (const path of paths) {
      if (!_DroppedLooks.are_all('Texture2D', PackedStringArray([path])))
        return `Cannot add ${path.get_file()}: it is no texture. Pick a picture that Godot has imported.`;
      const texture: Texture2D = load(path) as Texture2D;
      if (!variants.textures.has(texture)) variants.textures.append(texture);
    }
    if (variants.textures.size() <= _DressLayout.MAX_TEXTURE_VARIANTS) return '';
    return `Cannot add ${paths.size()} textures: a set holds at most ${_DressLayout.MAX_TEXTURE_VARIANTS}. Leave some out.`;
  }

  /** One texture becomes the albedo, and several become variants. `slot` is empty for a drop beside the model. */
  take(paths: PackedStringArray, slot: string): void {
    const slots: PackedStringArray = (this._edits.document.character as GatCharacter).get_material_names();
    const target: string = slots.size() === 1 ? slots[0] : slot;
    const failure: string = `Cannot use ${paths[0].get_file()}`;
    if (!_DroppedLooks.can_take(paths)) this._refuse(`${failure}: drop textures, or one material.`);
    else if (target === '')
      this._refuse(`${failure}: the model has ${slots.size()} materials. Drop it on the part that should have it.`);
    else if (_DroppedLooks.are_all('Material', paths)) this.set_material(target, load(paths[0]) as Material);
    else if (paths.size() === 1) this.set_albedo(target, load(paths[0]) as Texture2D);
    else this._vary(target, paths);
  }

  set_material(slot: string, material: Material | null): void {
    const is_spatial: boolean =
      material instanceof ShaderMaterial
        ? material.shader === null || material.shader.get_mode() === Shader.MODE_SPATIAL
        : material instanceof BaseMaterial3D;
    if (material === null || is_spatial) this._edits.set_material('Set Material', slot, material);
    else this._refuse(`Cannot use that material for "${slot}": it is not for 3D meshes. Use a StandardMaterial3D.`);
  }

  /** On a copy of the slot's material, since the model's own is replaced by each bake and a file's may be shared. */
  set_albedo(slot: string, texture: Texture2D | null): void {
    const problem: string = texture === null ? '' : this._find_texture_problem(slot);
    if (problem !== '') {
      this._refuse(problem);
      return;
    }
    const material: BaseMaterial3D = this.copy_material(slot) as BaseMaterial3D;
    material.albedo_texture = texture;
    if (texture !== null) {
      // Each would tint the picture.
      material.albedo_color = Color(Color.WHITE, material.albedo_color.a);
      material.vertex_color_use_as_albedo = false;
    }
    this._edits.set_material('Set Albedo Texture', slot, material);
  }

  copy_material(slot: string): Material {
    const worn: Material | null = (this._edits.document.character as GatCharacter).get_material(StringName(slot));
    return worn === null ? new StandardMaterial3D() : (worn.duplicate() as Material);
  }

  _find_texture_problem(slot: string): string {
    const character: GatCharacter = this._edits.document.character as GatCharacter;
    const failure: string = `Cannot put a texture on "${slot}"`;
    const worn: Material | null = character.get_material(StringName(slot));
    if (worn !== null && !(worn instanceof BaseMaterial3D))
      return `${failure}: it has a shader of its own. Open it on the Materials page, and set the shader's texture.`;
    const mesh: ArrayMesh = character._meshes[0];
    for (const surface of range(mesh.get_surface_count()))
      if ((mesh.surface_get_format(surface) & Mesh.ARRAY_FORMAT_TEX_UV) !== 0) return '';
    return `${failure}: the model has no UVs. Unwrap it, and export it again.`;
  }

  _vary(slot: string, paths: PackedStringArray): void {
    const variation: GatVariation = this._edits.copy_variation();
    let variants: GatTextureVariants | null = null;
    for (const other of variation.texture_variants) if (String(other.material) === slot) variants = other;
    if (variants === null) {
      variants = new GatTextureVariants();
      variants.name = _GroupProposal.name_rule('skin', variation.texture_variants);
      variants.material = StringName(slot);
      variation.texture_variants.append(variants);
    }
    let problem: string = _DroppedLooks.add_variants(variants, paths);
    if (variation.texture_variants.size() > _DressLayout.MAX_TEXTURE_SETS)
      problem = `Cannot vary the texture of "${slot}": at most ${_DressLayout.MAX_TEXTURE_SETS} materials can vary. Remove a set on the Variation page.`;
    if (problem === '') this._edits.edit('Add Textures', variation);
    else this._refuse(problem);
  }

  _refuse(message: string): void {
    this._edits.document.refuse(message);
  }
}
