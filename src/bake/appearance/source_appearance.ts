import { _AppearancePath } from '../../data/appearance/appearance_path';
import { _AppearanceValues } from '../../data/appearance/appearance_values';
import { _BakeReport } from '../bake_report';
import { _TrackTarget } from '../scene/track_target';
import { _SourceClip } from '../source_clip';
import { _SourceValue } from './source_value';

/** Finds the numbers that a scene's appearance tracks change, and the meshes and materials that take each. */
export class _SourceAppearance extends RefCounted {
  found: _SourceValue[] = [];
  // Keyed by holder, property and component.
  _numbers: Dictionary<unknown[], int> = Dictionary();
  _root: Node;
  _meshes: MeshInstance3D[];

  /** `meshes` are those that are baked. */
  constructor(root: Node, meshes: MeshInstance3D[]) {
    super();
    this._root = root;
    this._meshes = meshes;
  }

  /** A track that only repeats what the scene has makes no value. `all_meshes` has the excluded ones too. */
  read_clip(clip: _SourceClip, all_meshes: MeshInstance3D[], report: _BakeReport): void {
    for (const track of range(clip.animation.get_track_count())) {
      const type: int = clip.animation.track_get_type(track);
      if (type !== Animation.TYPE_VALUE && type !== Animation.TYPE_BEZIER) continue;
      const target: _TrackTarget = new _TrackTarget(clip.animation, track, clip._root);
      if (target.kind !== _TrackTarget.KIND_APPEARANCE || target.is_idle) continue;
      if (this._reaches_any(target.appearance, this._meshes))
        for (const component of target.components) this._add(target.node as Node3D, target.appearance, component, '');
      else if (!this._reaches_any(target.appearance, all_meshes))
        report.leave_out('track', str(clip.animation.track_get_path(track)), 'it changes no mesh that is drawn.');
    }
  }

  /** A shared rig's tracks go to the nodes of the same names. */
  read_joints(joint_names: PackedStringArray): void {
    for (const name of joint_names) {
      if (!_AppearancePath.is_joint(name)) continue;
      const node: Node3D | null = _AppearancePath.find_node(name.get_slice(':', 0), this._root);
      const path: _AppearancePath = new _AppearancePath(node, name.substr(name.find(':') + 1));
      if (path.holder !== null && this._reaches_any(path, this._meshes))
        this._add(node as Node3D, path, path.component, name);
    }
  }

  /** Its place in `found`, or -1. */
  find(path: _AppearancePath, component: string): int {
    return this._numbers.get([path.holder, path.property, _AppearancePath.index_of(component)], -1);
  }

  /** For a surface's part: see USE_ in `_AppearanceValues`. */
  list_uses(node: MeshInstance3D, material: Material | null): PackedInt32Array {
    const uses: PackedInt32Array = PackedInt32Array();
    for (const index of range(this.found.size())) {
      const path: _AppearancePath = this.found[index].path;
      if (path.is_visibility()) continue;
      if (this._is_drawn_by(path.holder, node)) uses.append_array([index, _AppearanceValues.WEARER_ANY, 0]);
      const own: int = this._find_pass(material, path.holder);
      if (own >= 0) uses.append_array([index, _AppearanceValues.WEARER_SURFACE, own]);
      const overlaid: int = this._find_pass(node.material_overlay, path.holder);
      if (overlaid >= 0) uses.append_array([index, _AppearanceValues.WEARER_OVERLAY, overlaid]);
    }
    return uses;
  }

  /** Null for a scene with none. */
  describe(): _AppearanceValues | null {
    if (this.found.is_empty()) return null;
    const stored: _AppearanceValues = new _AppearanceValues();
    for (const index of range(this.found.size())) {
      const value: _SourceValue = this.found[index];
      stored.joints.append(value.name);
      stored.uniforms.append(value.path.uniform);
      stored.own_values.append(is_finite(value.own_value) ? value.own_value : 0.0);
      stored.factors.append(value.find_factor());
      for (const mesh of range(value.path.is_visibility() ? this._meshes.size() : 0))
        if (this._reaches(value.path, this._meshes[mesh])) stored.hidings.append_array([index, mesh]);
    }
    return stored;
  }

  /** With no `name`, the value is named after its track. */
  _add(node: Node3D, path: _AppearancePath, component: string, name: string): void {
    if (this.find(path, component) >= 0) return;
    // A joint is found by its node and bone, so each value takes a number that no bone or shape has.
    const value: _SourceValue = new _SourceValue(node, -2 - this.found.size());
    value.path = path;
    value.component = component;
    const whole: string = `${_AppearancePath.name_node(node, this._root)}:${path.route}`;
    value.name = component === '' ? whole : `${whole}:${component}`;
    if (name !== '') value.name = name;
    const own: unknown = (path.holder as GodotObject).get(path.property);
    if (_AppearancePath.list_components(own).size() > _AppearancePath.index_of(component))
      value.own_value = _AppearancePath.read_component(own, component);
    this._numbers.set([path.holder, path.property, _AppearancePath.index_of(component)], this.found.size());
    this.found.append(value);
  }

  _reaches_any(path: _AppearancePath, meshes: MeshInstance3D[]): boolean {
    for (const mesh of meshes) if (this._reaches(path, mesh)) return true;
    return false;
  }

  _reaches(path: _AppearancePath, mesh: MeshInstance3D): boolean {
    if (path.is_visibility()) {
      // A node that is not 3D passes on no visibility.
      let above: Node3D | null = mesh;
      while (above !== null && above !== path.holder) above = gd.as(above.get_parent(), Node3D);
      return above !== null;
    }
    for (const surface of range((mesh.mesh as Mesh).get_surface_count()))
      if (this._find_pass(mesh.get_active_material(surface), path.holder) >= 0) return true;
    return this._is_drawn_by(path.holder, mesh) || this._find_pass(mesh.material_overlay, path.holder) >= 0;
  }

  /** Geometry of another kind is baked as a child of the same name. */
  _is_drawn_by(holder: GodotObject | null, mesh: MeshInstance3D): boolean {
    const parent: Node | null = mesh.get_parent();
    return (
      holder === mesh || (parent !== null && holder === parent && mesh.owner === null && parent.name === mesh.name)
    );
  }

  /** Its place in a chain of passes, or -1. */
  _find_pass(first: Material | null, holder: GodotObject | null): int {
    let material: Material | null = first;
    let index: int = 0;
    while (material !== null && material !== holder) {
      material = material.next_pass;
      index += 1;
    }
    return material === null ? -1 : index;
  }
}
