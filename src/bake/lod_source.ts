import { _BakeReport } from './bake_report';
import { _LodName } from './lod_name';
import { _SourceScene } from './source_scene';

/** Copies the meshes of another file into the model's scene, on the bones of the same names, as its stand-ins. */
export class _LodSource extends RefCounted {
  meshes: MeshInstance3D[] = [];
  _model: _SourceScene;
  _report: _BakeReport;
  _path: string = '';

  constructor(model: _SourceScene, report: _BakeReport) {
    super();
    this._model = model;
    this._report = report;
  }

  /** Null for anything but a model. */
  static instantiate(source: Resource | null): Node | null {
    return source instanceof PackedScene && source.can_instantiate() ? source.instantiate() : null;
  }

  read(path: string): void {
    this._path = path;
    const root: Node | null = _LodSource.instantiate(this._report.load_source(path));
    if (root === null) {
      this._fail('is missing, or is no model. Correct the path.');
      return;
    }
    const found: MeshInstance3D[] = new _SourceScene(root, new _BakeReport()).meshes;
    if (found.is_empty()) this._fail('has no visible mesh. Take it off the list.');
    for (const node of found) this._copy(node, found.size() === 1);
    root.free();
  }

  _fail(reason: string): void {
    this._report.fail(`its LOD source ${this._path} ${reason}`);
  }

  _copy(node: MeshInstance3D, is_alone: boolean): void {
    let original: MeshInstance3D | null = _LodName.find_namesake(node, this._model.all_meshes);
    if (original !== null && !this._model.meshes.has(original)) return;
    if (is_alone && this._model.meshes.size() === 1) original = this._model.meshes[0];

    const copy: MeshInstance3D = new MeshInstance3D();
    copy.name = node.name;
    copy.mesh = node.mesh;
    for (const surface of range((node.mesh as Mesh).get_surface_count())) {
      copy.set_surface_override_material(surface, node.get_active_material(surface) as Material);
    }
    const skeleton: Skeleton3D | null = _SourceScene.find_skin_skeleton(node);
    const holder: Node3D =
      skeleton === null ? this._hold_rigid(node, copy, original) : this._hold_skin(node, copy, original);
    holder.add_child(copy);
    this._model.stand_ins.originals.set(copy, original);
    this.meshes.append(copy);
  }

  _hold_rigid(node: MeshInstance3D, copy: MeshInstance3D, original: MeshInstance3D | null): Node3D {
    let above: Node3D | null = node;
    while (above !== null && !(above instanceof BoneAttachment3D)) {
      copy.transform = gd.ops.mul(above.transform, copy.transform);
      above = gd.as(above.get_parent(), Node3D);
    }
    if (above instanceof BoneAttachment3D) {
      const attachment: BoneAttachment3D = new BoneAttachment3D();
      attachment.bone_name = above.bone_name;
      const skeleton: Skeleton3D | null = this._choose_skeleton(PackedStringArray([above.bone_name]), node, original);
      return this._adopt(attachment, skeleton);
    }
    if (original === null || _SourceScene.find_skin_skeleton(original) !== null) {
      this._fail(
        `has a mesh "${node.name}" with no skin, that no bone or rigid mesh of the model carries. Export it with its skeleton.`,
      );
    }
    copy.top_level = true;
    return this._adopt(new Node3D(), null);
  }

  _hold_skin(node: MeshInstance3D, copy: MeshInstance3D, original: MeshInstance3D | null): Node3D {
    const own: Skeleton3D = _SourceScene.find_skin_skeleton(node) as Skeleton3D;
    const has_skin: boolean = node.skin !== null && node.skin.get_bind_count() > 0;
    const skin: Skin = (has_skin ? (node.skin as Skin).duplicate() : own.create_skin_from_rest_transforms()) as Skin;
    const used: PackedInt32Array = this._list_used_binds(node.mesh as Mesh, skin.get_bind_count());
    const bones: PackedStringArray = PackedStringArray();
    for (const bind of range(skin.get_bind_count())) {
      const bone: int = skin.get_bind_bone(bind);
      if (skin.get_bind_name(bind) === '' && bone >= 0 && bone < own.get_bone_count())
        skin.set_bind_name(bind, own.get_bone_name(bone));
      if (used.has(bind)) bones.append(String(skin.get_bind_name(bind)));
    }
    const skeleton: Skeleton3D | null = this._choose_skeleton(bones, node, original);
    if (skeleton !== null && !this._is_same_build(own, skeleton, bones)) {
      this._fail(
        "has bones of other lengths or axes than the model's. Export both from one skeleton, with the same settings.",
      );
    }
    // A bind that carries no skin may name a bone that the model lacks, so it repeats one that does.
    for (const bind of range(skin.get_bind_count())) {
      if (skeleton === null || used.is_empty() || skeleton.find_bone(skin.get_bind_name(bind)) >= 0) continue;
      skin.set_bind_name(bind, skin.get_bind_name(used[0]));
      skin.set_bind_pose(bind, skin.get_bind_pose(used[0]));
    }
    copy.skin = skin;
    copy.skeleton = NodePath('../..');
    return this._adopt(new Node3D(), skeleton);
  }

  /** Each copy has a parent of its own, so that it keeps its name. */
  _adopt(holder: Node3D, skeleton: Skeleton3D | null): Node3D {
    (skeleton === null ? this._model.root : skeleton).add_child(holder);
    return holder;
  }

  _list_used_binds(mesh: Mesh, bind_count: int): PackedInt32Array {
    const used: Dictionary<int, boolean> = {};
    for (const surface of range(mesh.get_surface_count())) {
      const arrays: unknown[] = mesh.surface_get_arrays(surface);
      if (arrays[Mesh.ARRAY_BONES] === null) continue;
      const binds: PackedInt32Array = arrays[Mesh.ARRAY_BONES] as PackedInt32Array;
      const weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS] as PackedFloat32Array;
      for (const at of range(binds.size())) if (weights[at] > 0.0 && binds[at] < bind_count) used.set(binds[at], true);
    }
    return PackedInt32Array(used.keys());
  }

  /** One of the model's that has all the bones: the original's, if that will do. */
  _choose_skeleton(bones: PackedStringArray, node: MeshInstance3D, original: MeshInstance3D | null): Skeleton3D | null {
    const skeletons: Skeleton3D[] = this._model.skeletons.duplicate();
    const preferred: Skeleton3D | null = original === null ? null : _SourceScene.find_skin_skeleton(original);
    if (preferred !== null) skeletons.push_front(preferred);
    let missing: string = bones.is_empty() ? '' : bones[0];
    for (const skeleton of skeletons) {
      let fits: boolean = true;
      for (const bone of bones) {
        if (!fits || skeleton.find_bone(bone) >= 0) continue;
        fits = false;
        if (skeleton === skeletons[0]) missing = bone;
      }
      if (fits) return skeleton;
    }
    this._fail(
      `binds "${node.name}" to the bone "${missing}", which the model lacks. Use a mesh made for its skeleton.`,
    );
    return null;
  }

  /** Skin is stored from each bone's point of view, so other units or axes would tear it apart. */
  _is_same_build(own: Skeleton3D, skeleton: Skeleton3D, bones: PackedStringArray): boolean {
    let length: float = 0.0;
    let difference: float = 0.0;
    for (const name of bones) {
      const bone: int = own.find_bone(name);
      const parent: int = bone < 0 ? -1 : own.get_bone_parent(bone);
      const model_parent: int = parent < 0 ? -1 : skeleton.find_bone(own.get_bone_name(parent));
      if (model_parent < 0 || model_parent !== skeleton.get_bone_parent(skeleton.find_bone(name))) continue;
      const origin: Vector3 = skeleton.get_bone_rest(skeleton.find_bone(name)).origin;
      length += origin.length();
      difference += origin.distance_to(own.get_bone_rest(bone).origin);
    }
    return difference <= length * _LodSource.OTHER_BUILD;
  }
}

export namespace _LodSource {
  /** The share of their lengths by which the bones of one skeleton may differ from file to file. */
  export const OTHER_BUILD: float = 0.25;
}
