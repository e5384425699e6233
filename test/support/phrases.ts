import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

const WEB = join(import.meta.dirname, "../../web");

const TABLES = /^(ROLE_NAMES|LABELS|MODEL_NAMES|CHOICE_NAMES|COLOURINGS|COMPARINGS|MEASURES|OTHER_OPTIONS|\[WHERE.*)$/;

/** Every phrase that the page's source hands to `t` or `said`, directly or through a table of labels. */
export function pagePhrases() {
  const phrases = new Set();
  const files = readdirSync(WEB, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  for (const name of files) {
    const visit = (node, isInTable) => {
      if (
        ts.isCallExpression(node) &&
        /^(t|said)$/.test(node.expression.getText()) &&
        ts.isStringLiteral(node.arguments[0])
      )
        phrases.add(node.arguments[0].text);
      if (
        isInTable &&
        ts.isStringLiteral(node) &&
        (ts.isArrayLiteralExpression(node.parent) || node.parent.initializer === node)
      )
        phrases.add(node.text);
      ts.forEachChild(node, (child) =>
        visit(child, isInTable || (ts.isVariableDeclaration(node) && TABLES.test(node.name.getText()))),
      );
    };
    visit(ts.createSourceFile(name, readFileSync(join(WEB, name), "utf8"), ts.ScriptTarget.Latest, true), false);
  }
  return [...phrases];
}
