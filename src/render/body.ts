/** Something that is listed and drawn on its own: the character, or one attachment. */
export class _Body extends RefCounted {
  /** Finest first, and how far each lies from the first, in metres. */
  meshes: ArrayMesh[] = [];
  errors: PackedFloat32Array = PackedFloat32Array();
  /** It is drawn for an instance whose attachment switches, masked by `bit`, equal `shown_when`. */
  bit: int = 0;
  shown_when: int = 0;
  first_list: int = 0;
}
