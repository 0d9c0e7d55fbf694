/** Where a scene's nodes and bones are at one moment. The engine answers that only inside the tree. */
export class _ScenePlaces extends RefCounted {
  _bones: Dictionary<Skeleton3D, Transform3D[]> = Dictionary();

  of_node(node: Node3D): Transform3D {
    const parent: Node3D | null = gd.as(node.get_parent(), Node3D);
    if (node instanceof BoneAttachment3D) {
      const holder: Node | null = node.use_external_skeleton ? node.get_node_or_null(node.external_skeleton) : parent;
      const skeleton: Skeleton3D | null = gd.as(holder, Skeleton3D);
      const bone: int = skeleton === null ? -1 : skeleton.find_bone(node.bone_name);
      if (skeleton !== null && bone >= 0) return gd.ops.mul(this.of_node(skeleton), this.of_bone(skeleton, bone));
    }
    return parent === null || node.top_level ? node.transform : gd.ops.mul(this.of_node(parent), node.transform);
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
