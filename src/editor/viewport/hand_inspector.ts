import { _BrushSettings } from './brush_settings';
import { _HandPanel } from './hand_panel';
import { _HandSession } from './hand_session';

/** Puts the panel for hand edits into a crowd's inspector. */
export class _HandInspector extends EditorInspectorPlugin {
  _session: _HandSession;
  _settings: _BrushSettings;

  constructor(session: _HandSession, settings: _BrushSettings) {
    super();
    this._session = session;
    this._settings = settings;
  }

  _can_handle(object: GodotObject): boolean {
    return object instanceof Node && _HandSession.is_editable(object);
  }

  _parse_begin(_object: GodotObject): void {
    this.add_custom_control(new _HandPanel(this._session, this._settings));
  }
}
