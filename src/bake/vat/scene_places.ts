import { _NodeLink } from '../scene/node_link';

/** Where a scene's nodes and bones are at one moment. The engine answers that only inside the tree. */
export class _ScenePlaces extends RefCounted {
  _bones: Dictionary<Skeleton3D, Transform3D[]> = Dictionary();

  of_node(node: Node3D): Transform3D {
    const link: _NodeLink = new _NodeLink(node);
    let place: Transform3D = link.offset;
    if (link.bone >= 0) place = gd.ops.mul(this.of_bone(link.carrier as Skeleton3D, link.bone), place);
    if (link.carrier !== null) place = gd.ops.mul(this.of_node(link.carrier), place);
    return link.drops_scale ? place.orthonormalized() : place;
  }

  /** In the skeleton's space. */
  of_bone(skeleton: Skeleton3D, bone: int): Transform3D {
    if (!this._bones.has(skeleton)) this._bones.set(skeleton, this._list_bones(skeleton));
    return this._bones.get(skeleton)[bone];
  }

  _list_bones(skeleton: Skeleton3D): Transform3D[] {
    const places: Transform3D[] = [];
    places.resize(skeleton.get_bone_count());
    const order: PackedInt32Array = skeleton.get_parentless_bones();
    for (const index of range(places.size())) {
      const bone: int = order[index];
      const parent: int = skeleton.get_bone_parent(bone);
      const local: Transform3D = skeleton.is_bone_enabled(bone)
        ? skeleton.get_bone_pose(bone)
        : skeleton.get_bone_rest(bone);
      places[bone] = parent < 0 ? local : gd.ops.mul(places[parent], local);
      order.append_array(skeleton.get_bone_children(bone));
    }
    return places;
  }
}
