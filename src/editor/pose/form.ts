import { _Widgets } from '../dock/widgets';
import { _FormFields } from './form_fields';

/** Some properties of a resource, in the inspector's own fields. The resource is a copy, which an edit changes. */
export class _Form extends EditorInspector {
  edited = gd.signal<[property: string]>();

  _fields: _FormFields = new _FormFields();
  // Kept, since an edit to the resource may already have changed which fields it has.
  _shown: Dictionary[] = [];

  constructor() {
    super();
    _Widgets.expand(this);
    this.horizontal_scroll_mode = ScrollContainer.SCROLL_MODE_DISABLED;
    this._fields.edited.connect((property: string) => this.edited.emit(property));
  }

  /** With no `names`, all of its own show. The fields are kept where they can be, since one may be in use. */
  show_resource(resource: Resource | null, names: PackedStringArray): void {
    this._fields.resource = resource;
    this._fields.names = names;
    if (this.get_edited_object() === null) this.edit(this._fields);
    else if (this._shown !== this._fields._get_property_list()) this._fields.notify_property_list_changed();
    this._shown = this._fields._get_property_list();
    for (const field of this.find_children('*', 'EditorProperty', true, false))
      if (resource !== null && (field as EditorProperty).get_edited_object() === this._fields)
        (field as EditorProperty).update_property();
  }

  get_resource(): Resource {
    return this._fields.resource as Resource;
  }
}
