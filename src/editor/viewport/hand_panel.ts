import { _IconButton } from '../dock/icon_button';
import { _BrushSettings } from './brush_settings';
import { _HandSession } from './hand_session';
import { _InstanceActions } from './instance_actions';
import { _InstanceFields } from './instance_fields';

/** The top of a crowd's inspector: the selected instances, or the brush's settings. With neither, it is hidden. */
export class _HandPanel extends VBoxContainer {
  _session: _HandSession;
  _settings: _BrushSettings;
  _actions: _InstanceActions;
  _title: Label = new Label();
  _inspector: EditorInspector = new EditorInspector();
  _buttons: HFlowContainer = new HFlowContainer();
  // An inspector does not keep its object alive.
  _shown: RefCounted | null = null;

  constructor(session: _HandSession, settings: _BrushSettings) {
    super();
    this.name = 'HandPanel';
    this._session = session;
    this._settings = settings;
    this._actions = new _InstanceActions(session);
    this._title.theme_type_variation = StringName('HeaderSmall');
    this._inspector.vertical_scroll_mode = ScrollContainer.SCROLL_MODE_DISABLED;
    this._inspector.horizontal_scroll_mode = ScrollContainer.SCROLL_MODE_DISABLED;
    this._inspector.property_edited.connect(this._note_edit);
    this._add_button('Drop', 'ArrowDown', 'Stand them on the surface below (Page Down).', this._actions.drop_to_floor);
    this._add_button('Duplicate', 'Duplicate', 'Leave a copy where each stands.', this._actions.duplicate_selected);
    this._add_button(
      'Reset Look',
      'Reload',
      'Give their looks and clips back to the rules.',
      this._actions.reset_looks,
    );
    this._add_button('Delete', 'Remove', 'Delete the selected instances (Delete).', this._actions.delete_selected);
    for (const control of [this._title, this._inspector, this._buttons, new HSeparator()]) this.add_child(control);
    session.changed.connect(this._follow_session, GodotObject.CONNECT_DEFERRED);
  }

  _ready(): void {
    this._follow_session();
  }

  _exit_tree(): void {
    this._inspector.edit(null as never);
  }

  _follow_session(): void {
    const session: _HandSession = this._session;
    const count: int = session.has_crowd() ? session.selected.size() : 0;
    const has_brush: boolean = session.active_tool !== _HandSession.TOOL_SELECT;
    this._inspector.edit(null as never);
    this.visible = has_brush || count > 0;
    this._buttons.visible = !has_brush;
    if (!this.visible || !this.is_inside_tree()) return;
    if (has_brush) this._title.text = 'Brush';
    else this._title.text = count === 1 ? `Instance ${session.selected[0]}` : `${count} Instances`;
    if (has_brush) this._shown = this._settings;
    else this._shown = new _InstanceFields(session);
    this._inspector.edit(this._shown);
    (EditorInterface.get_inspector() as EditorInspector).scroll_vertical = 0;
  }

  _note_edit(_property: string): void {
    if (this._shown === this._settings) this._settings.save();
  }

  _add_button(label: string, icon: string, tooltip: string, on_pressed: () => void): void {
    this._buttons.add_child(new _IconButton(label, icon, tooltip, on_pressed));
  }
}
