import { _Brush } from './brush';
import { _CrowdGizmo } from './crowd_gizmo';
import { _HandInspector } from './hand_inspector';
import { _HandSession } from './hand_session';
import { _HandToolbar } from './hand_toolbar';
import { _InstanceActions } from './instance_actions';

/** Adds the tools for editing a crowd by hand to the editor, as a child of the plug-in, and hands them their input. */
export class _HandTools extends Node {
  session: _HandSession = new _HandSession();
  _actions: _InstanceActions = new _InstanceActions(this.session);
  _gizmo: _CrowdGizmo = new _CrowdGizmo(this.session);
  _brush: _Brush = new _Brush(this.session);
  _toolbar: _HandToolbar = new _HandToolbar(this.session);
  _inspector: _HandInspector = new _HandInspector(this.session, this._brush.settings);
  // From deleting instances until the next click, so that pressing the key twice does not delete the crowd.
  _has_just_deleted: boolean = false;

  install(plugin: EditorPlugin): void {
    plugin.add_child(this);
    this.add_child(this._brush);
    plugin.add_node_3d_gizmo_plugin(this._gizmo);
    plugin.add_inspector_plugin(this._inspector);
    plugin.add_control_to_container(EditorPlugin.CONTAINER_SPATIAL_EDITOR_MENU, this._toolbar);
    // Folding the character in the inspector makes the editor think that the plug-in is done with the crowd.
    plugin.set_input_event_forwarding_always_enabled();
    (EditorInterface.get_selection() as EditorSelection).selection_changed.connect(this._follow_selection);
    this._follow_selection();
  }

  uninstall(plugin: EditorPlugin): void {
    this.session.deselect();
    plugin.remove_node_3d_gizmo_plugin(this._gizmo);
    plugin.remove_inspector_plugin(this._inspector);
    plugin.remove_control_from_container(EditorPlugin.CONTAINER_SPATIAL_EDITOR_MENU, this._toolbar);
    this._toolbar.free();
  }

  /** Returns whether an event of a 3D view is used up. */
  handle(camera: Camera3D, event: InputEvent): boolean {
    if (!this.session.has_crowd()) return false;
    // The editor does not report the end of a move that was begun with a key.
    if (this._gizmo.is_dragging() && this._confirms(event)) this._gizmo.finish_drag.call_deferred(false);
    if (this.session.active_tool === _HandSession.TOOL_SELECT || !this._brush.handle(camera, event)) return false;
    // A key would else go on to the editor's shortcuts.
    if (event instanceof InputEventKey) (this.get_viewport() as Viewport).set_input_as_handled();
    return true;
  }

  _input(event: InputEvent): void {
    if (event instanceof InputEventMouseButton && event.pressed) this._has_just_deleted = false;
  }

  // This comes after a text field or the file system dock has had its turn, and before the scene dock has.
  _shortcut_input(event: InputEvent): void {
    if (!event.is_pressed() || !this.session.has_crowd() || !this._toolbar.is_visible_in_tree()) return;
    const viewport: Viewport = this.get_viewport() as Viewport;
    const focus: Control | null = viewport.gui_get_focus_owner();
    if (focus instanceof TextEdit || (focus instanceof LineEdit && focus.is_editing())) return;
    if (this._use_shortcut(event)) viewport.set_input_as_handled();
  }

  _use_shortcut(event: InputEvent): boolean {
    const has_instances: boolean = !this.session.selected.is_empty();
    const acts: boolean = has_instances && !event.is_echo() && !this._gizmo.is_dragging();
    if (this._is_any(event, _HandTools.DELETE_SHORTCUTS)) {
      if (acts) this._actions.delete_selected();
      if (acts) this._has_just_deleted = true;
      return has_instances || this._has_just_deleted || this._is_working_inside();
    }
    if (this._is_any(event, ['scene_tree/duplicate'])) {
      if (acts) this._actions.duplicate_selected();
      return has_instances;
    }
    if (this._is_any(event, ['spatial_editor/snap_to_floor'])) {
      if (acts) this._actions.drop_to_floor();
      return has_instances;
    }
    if (!event.is_action('ui_cancel') || this.session.active_tool === _HandSession.TOOL_SELECT) return false;
    this.session.use_tool(_HandSession.TOOL_SELECT);
    return true;
  }

  /** Whether a brush is in hand, or some other part of the crowd is selected, such as an attachment. */
  _is_working_inside(): boolean {
    for (const gizmo of this.session.get_crowd().get_gizmos())
      if (gizmo instanceof EditorNode3DGizmo && !gizmo.get_subgizmo_selection().is_empty()) return true;
    return this.session.active_tool !== _HandSession.TOOL_SELECT;
  }

  _is_any(event: InputEvent, shortcuts: string[]): boolean {
    const settings: EditorSettings = EditorInterface.get_editor_settings() as EditorSettings;
    for (const shortcut of shortcuts)
      if (settings.has_shortcut(shortcut) && settings.is_shortcut(shortcut, event)) return true;
    return false;
  }

  _confirms(event: InputEvent): boolean {
    if (event instanceof InputEventMouseButton)
      return event.pressed && event.button_index === MouseButton.MOUSE_BUTTON_LEFT;
    return event.is_action_pressed('ui_accept');
  }

  _follow_selection(): void {
    this._brush.finish_stroke();
    this._gizmo.finish_drag(true);
    this._has_just_deleted = false;
    this.session.follow_selection();
  }
}

export namespace _HandTools {
  /** The scene dock's, each of which would take the crowd's node away. */
  export const DELETE_SHORTCUTS: string[] = [
    'scene_tree/delete',
    'scene_tree/delete_no_confirm',
    'scene_tree/cut_node',
  ];
}
