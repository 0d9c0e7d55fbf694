import { GatCharacter } from '../../data/gat_character';
import { _BakeJob } from '../baking/bake_job';
import { _Document } from './document';
import { _ExchangeMenu } from './exchange_menu';
import { _IconButton } from './icon_button';
import { _Intake } from './intake';
import { _ReportPage } from './report_page';
import { _SceneCrowd } from './scene_crowd';
import { _StageOffer } from './stage_offer';
import { _Widgets } from './widgets';

/** The dock's top row: the open file, how its bake stands, and what can be done with it. */
export class _Toolbar extends HBoxContainer {
  /** For the dock to show beneath this row. */
  stage_offer: _StageOffer = new _StageOffer();
  _document: _Document;
  _file_button: _IconButton = new _IconButton(
    '',
    'Filesystem',
    'Show the character in the FileSystem dock.',
    this._show_file,
  );
  _status: Label = _Widgets.create_caption();
  _progress: ProgressBar = new ProgressBar();
  _cancel_button: _IconButton = new _IconButton(
    'Cancel',
    'Stop',
    'Stop the bake. The saved character stays as it was.',
    this._cancel,
  );
  _model_button: _IconButton;
  _bake_button: _IconButton;
  _add_button: _IconButton = new _IconButton(
    'Add to Scene',
    'Instance',
    'Add a crowd of this character to the open scene.',
    this._add,
  );

  constructor(document: _Document, intake: _Intake) {
    super();
    this._document = document;
    this._model_button = new _IconButton('Change Model...', 'PackedScene', '', intake.ask_for_other_model);
    this._bake_button = new _IconButton(
      'Bake',
      'Bake',
      'Bake again. Edits and changes to the source do so by themselves.',
      document.bake,
    );
    this._add_button.theme_type_variation = StringName('');
    this._progress.custom_minimum_size = Vector2(_Widgets.scaled(120), 0);
    this._progress.size_flags_vertical = Control.SIZE_SHRINK_CENTER;
    this._progress.max_value = 1.0;
    this._status.modulate = Color(Color.WHITE, 0.7);
    this.add_child(
      new _IconButton('Open...', 'Load', 'Bake a model, or open a baked character.', intake.ask_for_model),
    );
    for (const control of [this._file_button, this._status, this._progress, this._cancel_button, this._bake_button])
      this.add_child(control);
    this.add_child(this._model_button);
    this.add_child(new _ExchangeMenu(document));
    this.add_child(this._add_button);
    document.changed.connect(this._refresh);
  }

  _process(_delta: float): void {
    const is_baking: boolean = this._document.queue.has_job(this._document.path);
    if (is_baking !== this._progress.visible) this._refresh();
    const job: _BakeJob | null = this._document.queue.running;
    if (!is_baking || job === null || job.output !== this._document.path || job.is_cancelled) return;
    this._progress.value = job.get_share();
    this._status.text = `${job.get_stage()}...`;
  }

  _refresh(): void {
    const document: _Document = this._document;
    const is_baking: boolean = document.queue.has_job(document.path);
    this._progress.visible = is_baking;
    this._progress.value = 0.0;
    this._cancel_button.visible = is_baking;
    this._bake_button.visible = !is_baking;
    this._bake_button.disabled = !document.is_editable();
    this._add_button.disabled = document.character === null;
    this._file_button.visible = document.path !== '';
    this._file_button.disabled = document.character === null;
    this._file_button.text = document.path.get_slice('::', 0).get_file();
    this._model_button.visible = document.is_editable() && document.origin.has_scene();
    this._model_button.tooltip_text = `Bake from another model with the same settings. Now it is ${document.origin.find_source()}.`;
    this._status.text = is_baking ? 'Baking...' : this._describe();
    this._status.tooltip_text = this._status.text;
  }

  _describe(): string {
    const character: GatCharacter | null = this._document.character;
    if (character === null) return 'Not baked.';
    if (this._document.queue.unsaved.has(this._document.path))
      return 'The last edits are not baked. Press Bake, or undo them.';
    const summary: string = _ReportPage.summarise(character);
    if (this._document.origin.source_path === '')
      return `${summary}. A script baked it: to edit one, drop its model here.`;
    return this._document.has_file()
      ? summary
      : `${summary}. It is built in: to edit it, save it as a file in the Inspector.`;
  }

  _show_file(): void {
    EditorInterface.select_file(this._document.path.get_slice('::', 0));
  }

  _cancel(): void {
    this._document.queue.cancel(this._document.path);
  }

  _add(): void {
    _SceneCrowd.add(this._document.character as GatCharacter, this._document.find_clip(), this.stage_offer);
  }
}
