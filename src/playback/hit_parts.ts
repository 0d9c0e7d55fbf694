import { GatCharacter } from '../data/gat_character';
import { _Words } from '../data/words';

/** The box that each mesh has on each joint, in the order of the joints, so that a ray can leave out a mesh. */
export class _HitParts extends RefCounted {
  /** A joint's parts lie from its entry to the next joint's. */
  starts: PackedInt32Array = PackedInt32Array([0]);
  meshes: PackedInt32Array = PackedInt32Array();
  boxes: PackedFloat32Array = PackedFloat32Array();

  constructor(character: GatCharacter, joint_count: int) {
    super();
    const joints: PackedInt32Array = character._list_rig_joints();
    // Vertex animation takes a mesh anywhere in the box, wherever it rests.
    const is_measured: boolean = character._mesh_names.size() > 1 && character._vertex_frames === null;
    for (const joint of range(joint_count)) {
      let bind: int = joints.find(joint);
      while (bind >= 0) {
        for (const mesh of range(character._mesh_names.size())) {
          const key: Vector2i = Vector2i(bind, mesh);
          if (!is_measured) this._add(mesh, _Words.box_at(character._bind_boxes, bind));
          else if (character._get_mesh_boxes().boxes.has(key))
            this._add(mesh, character._get_mesh_boxes().boxes.get(key));
        }
        bind = joints.find(joint, bind + 1);
      }
      this.starts.append(this.meshes.size());
    }
  }

  _add(mesh: int, box: AABB): void {
    this.meshes.append(mesh);
    this.boxes.append_array(_Words.words_of_box(box));
  }
}
