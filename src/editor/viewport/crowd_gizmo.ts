import { _EditRecord } from '../../nodes/edits/edit_record';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _ClickBoxes } from './click_boxes';
import { _HandSession } from './hand_session';
import { _InstanceActions } from './instance_actions';
import { _InstancePicker } from './instance_picker';
import { _Outlines } from './outlines';

/**
 * Lets a click on an instance select its crowd, and the next one the instance. Each instance is a subgizmo with the
 * same id, so the editor's own tools select, move, turn and snap it.
 */
export class _CrowdGizmo extends EditorNode3DGizmoPlugin {
  _session: _HandSession;
  // Where each instance that is being dragged stood before.
  _starts: Dictionary<int, Transform3D> = {};

  constructor(session: _HandSession) {
    super();
    this._session = session;
    this.create_material('selected', _Outlines.SELECTED_COLOR, false, true);
    this.create_material('edited', _Outlines.PAINT_COLOR);
    this.create_material('erased', _Outlines.ERASED_COLOR);
  }

  /** Ends a drag, if there is one. */
  finish_drag(is_cancelled: boolean): void {
    const starts: Dictionary<int, Transform3D> = this._starts;
    this._starts = {};
    if (starts.is_empty() || !this._session.has_crowd()) return;
    const crowd: GatMultiMeshInstance3D = this._session.get_crowd();
    const ends: Dictionary<int, Transform3D> = {};
    for (const id of starts.keys()) {
      if (!crowd.has_instance(id)) continue;
      ends.set(id, crowd.get_instance_transform(id));
      crowd.set_instance_transform(id, starts.get(id));
    }
    if (is_cancelled) crowd.update_gizmos();
    else new _InstanceActions(this._session).move(ends, 'Transform Instances');
  }

  is_dragging(): boolean {
    return !this._starts.is_empty();
  }

  _get_gizmo_name(): string {
    return 'GatMultiMeshInstance3D';
  }

  _has_gizmo(node: Node3D): boolean {
    return node instanceof GatMultiMeshInstance3D;
  }

  _redraw(gizmo: EditorNode3DGizmo): void {
    gizmo.clear();
    const crowd: GatMultiMeshInstance3D = gizmo.get_node_3d() as GatMultiMeshInstance3D;
    if (this._can_pick(gizmo)) {
      // With no boxes, a drag from between two instances selects some and does not carry the whole crowd off.
      this._draw_selection(gizmo, crowd);
      this._draw_edits(gizmo, crowd);
      return;
    }
    const faces: PackedVector3Array = new _ClickBoxes().list_faces(crowd);
    const triangles: TriangleMesh = new TriangleMesh();
    if (!faces.is_empty() && triangles.create_from_faces(faces)) gizmo.add_collision_triangles(triangles);
  }

  _subgizmos_intersect_ray(gizmo: EditorNode3DGizmo, camera: Camera3D, at: Vector2): int {
    return this._can_pick(gizmo) ? _InstancePicker.pick(this._session.get_crowd(), camera, at) : -1;
  }

  _subgizmos_intersect_frustum(gizmo: EditorNode3DGizmo, _camera: Camera3D, frustum: Plane[]): PackedInt32Array {
    return this._can_pick(gizmo) ? _InstancePicker.pick_inside(this._session.get_crowd(), frustum) : PackedInt32Array();
  }

  _get_subgizmo_transform(gizmo: EditorNode3DGizmo, id: int): Transform3D {
    const crowd: GatMultiMeshInstance3D = gizmo.get_node_3d() as GatMultiMeshInstance3D;
    return crowd.has_instance(id) ? crowd.get_instance_transform(id) : Transform3D.IDENTITY;
  }

  _set_subgizmo_transform(gizmo: EditorNode3DGizmo, id: int, place: Transform3D): void {
    const crowd: GatMultiMeshInstance3D = gizmo.get_node_3d() as GatMultiMeshInstance3D;
    if (!crowd.has_instance(id) || !place.is_finite()) return;
    if (!this._starts.has(id)) this._starts.set(id, crowd.get_instance_transform(id));
    crowd.set_instance_transform(id, place);
    crowd.update_gizmos();
  }

  _commit_subgizmos(
    _gizmo: EditorNode3DGizmo,
    _ids: PackedInt32Array,
    _restores: Transform3D[],
    cancel: boolean,
  ): void {
    this.finish_drag(cancel);
  }

  _can_pick(gizmo: EditorNode3DGizmo): boolean {
    const crowd: GatMultiMeshInstance3D = gizmo.get_node_3d() as GatMultiMeshInstance3D;
    return this._session.is_editing(crowd) && crowd.is_visible_in_tree() && crowd._gat_state.playback !== null;
  }

  _draw_selection(gizmo: EditorNode3DGizmo, crowd: GatMultiMeshInstance3D): void {
    const ids: PackedInt32Array = gizmo.get_subgizmo_selection();
    const edges: PackedVector3Array = _Outlines.list_edges(_InstancePicker.find_body(crowd));
    const lines: PackedVector3Array = PackedVector3Array();
    for (const id of ids) {
      // An undo or a layout has taken it away. The editor can drop only the whole selection.
      if (!crowd.has_instance(id)) {
        this._session.deselect();
        return;
      }
      lines.append_array(gd.ops.mul(crowd._gat_state.get_drawn_transform(id), edges) as PackedVector3Array);
    }
    this._session.note_selected(ids);
    this._add_lines(gizmo, lines, 'selected');
    // The editor moves its handles by itself only when it is the one that moved the instances.
    if (!ids.is_empty() && !this.is_dragging())
      crowd
        .get_tree()
        .call_group_flags(SceneTree.GROUP_CALL_DEFERRED, '_spatial_editor_group', 'update_transform_gizmo');
  }

  /** A ring under each instance that was moved or dressed, and with a brush in hand the ground that is kept clear. */
  _draw_edits(gizmo: EditorNode3DGizmo, crowd: GatMultiMeshInstance3D): void {
    const record: _EditRecord = this._session.get_edits().record;
    const ring: PackedVector3Array = _Outlines.list_ring();
    const radius: float = _InstancePicker.find_body(crowd).size.y * _CrowdGizmo.MARK_RADIUS;
    const marks: PackedVector3Array = PackedVector3Array();
    const marked: Dictionary<int, unknown> = {};
    for (const table of [record.moved, record.looks]) marked.merge(table);
    for (const id of marked.keys().slice(0, _CrowdGizmo.MOST_MARKS))
      if (crowd.has_instance(id))
        marks.append_array(this._place_ring(ring, crowd.get_instance_transform(id).origin, radius));
    this._add_lines(gizmo, marks, 'edited');
    if (this._session.active_tool === _HandSession.TOOL_SELECT) return;
    const circles: PackedVector3Array = PackedVector3Array();
    for (const sphere of record.erased)
      circles.append_array(this._place_ring(ring, Vector3(sphere.x, sphere.y, sphere.z), sphere.w));
    this._add_lines(gizmo, circles, 'erased');
  }

  _place_ring(ring: PackedVector3Array, center: Vector3, radius: float): PackedVector3Array {
    const lifted: Vector3 = Vector3(center.x, center.y + _CrowdGizmo.LIFT, center.z);
    return gd.ops.mul(Transform3D(gd.ops.mul(Basis.IDENTITY, radius), lifted), ring) as PackedVector3Array;
  }

  _add_lines(gizmo: EditorNode3DGizmo, lines: PackedVector3Array, material: string): void {
    if (!lines.is_empty()) gizmo.add_lines(lines, this.get_material(material, gizmo) as Material);
  }
}

export namespace _CrowdGizmo {
  /** As a share of an instance's height. */
  export const MARK_RADIUS: float = 0.2;
  /** Marks are drawn again at each step of a drag. */
  export const MOST_MARKS: int = 2000;
  /** Metres by which a ring lies above the ground, which would else hide it. */
  export const LIFT: float = 0.02;
}
