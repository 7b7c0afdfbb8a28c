import { readDurations } from "../durations";
import type { Importer } from "../importer";
import { mergeTests, type Test } from "../test-times";

export const pytestSplit: Importer<Test> = {
  id: "pytest-split",
  summary: "The .test_durations file of pytest-split.",
  subject: "tests",
  options: ["group"],
  recognises: (text) => /^\s*\[\s*([[\]]|$)/.test(text) || (/^\s*\{/.test(text) && text.includes("::")),
  read: (source) => readDurations(source, groupsOf),
  combine: (files, { group }, notes) => ({
    unit: "seconds",
    jobs: mergeTests(files, group, notes),
    entries: group === "file" ? "files" : "ids",
  }),
};

/** A function outside any class is a group of its own: its file's name would select the file's classes again. */
function groupsOf(id: string): Test["groups"] {
  const [file, outermost] = id.split("::", 2);
  return { file: file || id, class: outermost ? `${file}::${outermost.split("[", 1)[0]}` : id };
}
