// Shapes what the editor's help and inspector make of a script.

/** A method for users to override says so in its first word. */
const PRIVATE_DOC = /^(?!## Override )(?<!^##.*\n)(?:##.*\n)+(?=(?:@.*\n)*(?:@.* )?(?:static )?(?:func|var|const) _)/gm;
const GROUP_AFTER_DOC = /^((?:##.*\n)+)(@export_group\(.*\))\s/gm;

/** Godot lists a private member that has a doc comment, and drops a comment that a group's heading cuts off. */
export function arrangeHelp(code: string): string {
  if (!/^class_name /m.test(code)) return code;
  return code.replace(PRIVATE_DOC, (doc) => doc.replace(/^##/gm, '#')).replace(GROUP_AFTER_DOC, '$2\n$1');
}
