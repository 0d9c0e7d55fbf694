import { GatAttachment } from '../../data/gat_attachment';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _Widgets } from '../dock/widgets';
import { _AttachmentEdit } from './attachment_edit';
import { _AttachmentInspector } from './attachment_inspector';
import { _AttachmentPicker } from './attachment_picker';
import { _WornAttachment } from './worn_attachment';

/** Lets the viewport's own tools move, turn and scale an attachment that is open in the inspector, on any instance. */
export class _AttachmentGizmo extends EditorNode3DGizmoPlugin {
  _inspector: _AttachmentInspector = new _AttachmentInspector();
  _edits: Dictionary<GatAttachment, _AttachmentEdit> = Dictionary();
  // The crowd whose attachment is selected. It stands still meanwhile, or the joint would leave the pointer.
  _held: GatMultiMeshInstance3D | null = null;
  _held_places: unknown[] = [];
  _held_gizmo: EditorNode3DGizmo | null = null;

  /** Adds the gizmo for as long as the plug-in is in the tree. */
  install(plugin: EditorPlugin): void {
    this.create_material('outline', _AttachmentGizmo.COLOR, false, true);
    this._inspector.gizmo_wanted.connect(this._select);
    plugin.add_node_3d_gizmo_plugin(this);
    plugin.add_inspector_plugin(this._inspector);
    plugin.connect('tree_exiting', this._uninstall.bind(plugin), GodotObject.CONNECT_ONE_SHOT);
  }

  _uninstall(plugin: EditorPlugin): void {
    this._release();
    plugin.remove_inspector_plugin(this._inspector);
    plugin.remove_node_3d_gizmo_plugin(this);
  }

  _get_gizmo_name(): string {
    return 'GatAttachment';
  }

  // A click is offered to it before it picks an instance.
  _get_priority(): int {
    return 1;
  }

  // A script of the user's own that is no tool script stops the crowd's from running.
  _has_gizmo(node: Node3D): boolean {
    return node instanceof GatMultiMeshInstance3D && (node.get_script() as Script).is_tool();
  }

  _redraw(gizmo: EditorNode3DGizmo): void {
    gizmo.clear();
    const crowd = gizmo.get_node_3d() as GatMultiMeshInstance3D;
    if (!gizmo.get_subgizmo_selection().is_empty()) this._hold(gizmo);
    for (const subgizmo of gizmo.get_subgizmo_selection()) {
      const worn: _WornAttachment = new _WornAttachment(crowd, subgizmo);
      if (worn.attachment === null) continue;
      gizmo.add_lines(this._list_lines(worn), this.get_material('outline', gizmo) as Material);
      if (!worn.is_carried()) gizmo.add_mesh(worn.attachment.mesh as Mesh, null as never, worn.find_transform());
    }
  }

  _subgizmos_intersect_ray(gizmo: EditorNode3DGizmo, camera: Camera3D, point: Vector2): int {
    const crowd = gizmo.get_node_3d() as GatMultiMeshInstance3D;
    return new _AttachmentPicker(crowd, camera, point).pick(this._inspector.list_open());
  }

  _get_subgizmo_transform(gizmo: EditorNode3DGizmo, subgizmo: int): Transform3D {
    const worn: _WornAttachment = new _WornAttachment(gizmo.get_node_3d() as GatMultiMeshInstance3D, subgizmo);
    return worn.attachment === null ? Transform3D.IDENTITY : worn.find_transform();
  }

  _set_subgizmo_transform(gizmo: EditorNode3DGizmo, subgizmo: int, transform: Transform3D): void {
    const worn: _WornAttachment = new _WornAttachment(gizmo.get_node_3d() as GatMultiMeshInstance3D, subgizmo);
    if (worn.attachment === null || worn.find_space().basis.determinant() === 0.0) return;
    if (!this._edits.has(worn.attachment)) this._edits.set(worn.attachment, new _AttachmentEdit(worn.attachment));
    this._edits.get(worn.attachment).place(gd.ops.mul(worn.find_space().affine_inverse(), transform));
  }

  _commit_subgizmos(
    _gizmo: EditorNode3DGizmo,
    _ids: PackedInt32Array,
    _restores: Transform3D[],
    cancel: boolean,
  ): void {
    this._finish_edits(cancel);
  }

  _finish_edits(cancel: boolean): void {
    for (const edit of this._edits.values()) {
      if (cancel) edit.cancel();
      else edit.commit();
    }
    this._edits.clear();
  }

  /** Its box, and a line from its joint. */
  _list_lines(worn: _WornAttachment): PackedVector3Array {
    const box: AABB = (worn.attachment as GatAttachment)._find_box();
    const place: Transform3D = worn.find_transform();
    const lines: PackedVector3Array = PackedVector3Array([worn.find_joint().origin, place.origin]);
    for (const corner of range(8)) {
      for (const axis of [1, 2, 4]) {
        if ((corner & axis) !== 0) continue;
        lines.append(gd.ops.mul(place, box.get_endpoint(corner)));
        lines.append(gd.ops.mul(place, box.get_endpoint(corner | axis)));
      }
    }
    return lines;
  }

  _select(attachment: GatAttachment): void {
    const selected: Node[] = (EditorInterface.get_selection() as EditorSelection).get_selected_nodes();
    const crowd: GatMultiMeshInstance3D | null =
      selected.size() === 1 ? gd.as(selected[0], GatMultiMeshInstance3D) : null;
    const gizmo: EditorNode3DGizmo | null = crowd === null ? null : this._find_gizmo(crowd);
    if (crowd === null || gizmo === null || !crowd.attachments.has(attachment)) {
      _Widgets.tell('Cannot place the attachment: select one crowd that has it under Drawing > Attachments.');
      return;
    }
    EditorInterface.set_main_screen_editor('3D');
    const view: SubViewport = EditorInterface.get_editor_viewport_3d(0) as SubViewport;
    const middle: Vector2 = view.get_visible_rect().get_center();
    const subgizmo: int = new _AttachmentPicker(crowd, view.get_camera_3d() as Camera3D, middle).choose(attachment);
    if (subgizmo >= 0) crowd.set_subgizmo_selection(gizmo, subgizmo, this._get_subgizmo_transform(gizmo, subgizmo));
    else if (attachment._find_problem() !== '')
      _Widgets.tell(`Cannot place the attachment: ${attachment._find_problem()}`);
    else
      _Widgets.tell('Cannot place the attachment: it needs a joint of the character, and an instance that is shown.');
  }

  _find_gizmo(crowd: GatMultiMeshInstance3D): EditorNode3DGizmo | null {
    for (const gizmo of crowd.get_gizmos())
      if (gizmo instanceof EditorNode3DGizmo && gizmo.get_plugin() === this) return gizmo;
    return null;
  }

  _hold(gizmo: EditorNode3DGizmo): void {
    if (this._held_gizmo === gizmo) return;
    this._release();
    this._held_gizmo = gizmo;
    this._held = gizmo.get_node_3d() as GatMultiMeshInstance3D;
    this._held.set_process_internal(false);
    this._held.set_physics_process_internal(false);
    (Engine.get_main_loop() as SceneTree).process_frame.connect(this._follow_held);
  }

  /** The editor does not tell when a subgizmo is let go, nor notice that undo or the inspector has moved one. */
  _follow_held(): void {
    const crowd = (is_instance_valid(this._held) ? this._held : null) as GatMultiMeshInstance3D;
    const gizmo: EditorNode3DGizmo = this._held_gizmo as EditorNode3DGizmo;
    if (crowd === null || !crowd.is_inside_tree() || gizmo.get_subgizmo_selection().is_empty()) {
      this._release();
      return;
    }
    const places: unknown[] = [];
    for (const subgizmo of gizmo.get_subgizmo_selection()) {
      const attachment: GatAttachment | null = new _WornAttachment(crowd, subgizmo).attachment;
      if (attachment === null) crowd.clear_subgizmo_selection();
      else places.append([this._get_subgizmo_transform(gizmo, subgizmo), attachment._find_box()]);
    }
    if (places === this._held_places) return;
    this._held_places = places;
    crowd.update_gizmos();
    crowd.get_tree().call_group('_spatial_editor_group', 'update_transform_gizmo');
  }

  _release(): void {
    if (this._held_gizmo === null) return;
    // The editor does not report the end of a move that was begun with a key.
    this._finish_edits(false);
    (Engine.get_main_loop() as SceneTree).process_frame.disconnect(this._follow_held);
    if (is_instance_valid(this._held)) {
      (this._held as GatMultiMeshInstance3D)._follow_callback_mode();
      (this._held as GatMultiMeshInstance3D).update_gizmos();
    }
    this._held = null;
    this._held_gizmo = null;
    this._held_places = [];
  }
}

export namespace _AttachmentGizmo {
  export const COLOR: Color = Color(1.0, 0.65, 0.2);
}
