import { GatClipOptions } from '../../bake/gat_clip_options';
import { _ClipEdits } from './clip_edits';
import { _ClipTable } from './clip_table';
import { _Document } from './document';
import { _IconButton } from './icon_button';
import { _Intake } from './intake';
import { _Timeline } from './timeline';
import { _Widgets } from './widgets';

/** The clip table, its buttons, and the timeline of the selected clip. */
export class _ClipsPage extends VBoxContainer {
  _document: _Document;
  _edits: _ClipEdits;
  _row_buttons: HBoxContainer = new HBoxContainer();
  _add_button: _IconButton;
  _search: LineEdit = new LineEdit();
  _caption: Label = _Widgets.create_caption();
  _name_dialog: ConfirmationDialog = new ConfirmationDialog();
  _name_field: LineEdit = new LineEdit();
  _searched_path: string = '';
  _named_event: int = -1;
  _named_time: float = 0.0;

  constructor(document: _Document, intake: _Intake) {
    super();
    this.name = StringName('Clips');
    this._document = document;
    this._edits = new _ClipEdits(document);
    const bar: HBoxContainer = new HBoxContainer();
    const hint: string = 'Take clips from other models, clip-only FBX files, Animation or AnimationLibrary resources.';
    this._add_button = new _IconButton('Add Clips...', 'Add', hint, intake.ask_for_clips);
    this._search.placeholder_text = 'Search Clips';
    this._search.accessibility_name = 'Search Clips';
    this._search.clear_button_enabled = true;
    this._search.custom_minimum_size = Vector2(_Widgets.scaled(150), 0);
    this._search.text_changed.connect(this._edits.rows.search);
    bar.add_child(this._search);
    bar.add_child(this._add_button);
    bar.add_child(new VSeparator());
    bar.add_child(this._row_buttons);
    bar.add_child(this._caption);
    this._caption.horizontal_alignment = HorizontalAlignment.HORIZONTAL_ALIGNMENT_RIGHT;
    this._add_row_buttons();
    const timeline: _Timeline = new _Timeline(document, this._edits);
    timeline.name_wanted.connect(this._ask_for_name);
    this.add_child(_Widgets.expand(new _ClipTable(document, this._edits)));
    this.add_child(bar);
    this.add_child(timeline);
    this._name_field.placeholder_text = 'footstep';
    this._name_dialog.add_child(this._name_field);
    this._name_dialog.register_text_enter(this._name_field);
    this._name_dialog.confirmed.connect(this._name_event);
    this.add_child(this._name_dialog);
    document.changed.connect(this._refresh);
  }

  _add_row_buttons(): void {
    const edits: _ClipEdits = this._edits;
    const add_event: () => void = () => this._ask_for_name(-1, snappedf(this._document.playhead, _ClipEdits.TIME_STEP));
    for (const button of [
      new _IconButton('Split', 'ActionCut', 'Cut the clip in two at the playhead.', edits.split),
      new _IconButton('Add Event...', 'Marker', 'Have the crowd emit animation_event at the playhead.', add_event),
      new _IconButton('', 'Duplicate', 'Duplicate the clip, to take another range of its source.', edits.duplicate_row),
      new _IconButton('', 'MoveUp', 'Move the clip up.', edits.move_up),
      new _IconButton('', 'MoveDown', 'Move the clip down.', edits.move_down),
      new _IconButton('', 'Reload', 'Revert the clip to what was detected.', edits.revert),
      new _IconButton('', 'Remove', 'Remove the clip.', edits.remove),
    ])
      this._row_buttons.add_child(button);
  }

  _refresh(): void {
    if (this._searched_path !== this._document.path) this._search.clear();
    this._searched_path = this._document.path;
    this._search.right_icon = _Widgets.icon('Search');
    const selected_count: int = this._edits.rows.list_selected().size();
    this._add_button.disabled = !this._document.takes_clip_files();
    for (const button of this._row_buttons.get_children()) (button as Button).disabled = !this._edits.can_edit();
    this._caption.modulate = Color(Color.WHITE, 0.6);
    if (this._document.options.rig !== null) this._caption.text = 'These are the clips of the shared rig.';
    else if (this._document.get_row() === null)
      this._caption.text = this._document.character === null ? '' : 'No clips. Drop clip files here.';
    else if (this._edits.rows.count_shown() === 0)
      this._caption.text = `No clip has "${this._search.text}" in its name.`;
    else if (selected_count > 1) this._caption.text = `${selected_count} clips selected. An edit changes them all.`;
    else this._caption.text = `Source: ${(this._document.get_row() as GatClipOptions).source}`;
  }

  _ask_for_name(event: int, time: float): void {
    this._named_event = event;
    this._named_time = time;
    this._name_dialog.title = event < 0 ? `Add an Event at ${String.num(time, 3)} s` : 'Rename the Event';
    if (event >= 0) this._name_field.text = str(this._edits.list_events()[event].get('name'));
    this._name_dialog.popup_centered(Vector2i(_Widgets.scaled(300), 0));
    this._name_field.grab_focus();
    this._name_field.select_all();
  }

  _name_event(): void {
    const typed: string = this._name_field.text.strip_edges();
    const event_name: string = typed === '' ? this._name_field.placeholder_text : typed;
    if (this._named_event < 0) this._edits.add_event(event_name, this._named_time);
    else this._edits.change_event('Rename Event', this._named_event, { name: event_name });
  }
}
