import initSqlJs, { type SqlJsStatic } from "sql.js";
import { wasmOptions } from "./wasm.ts";

let loading: Promise<SqlJsStatic> | undefined;

export function loadSqlite(): Promise<SqlJsStatic> {
  loading ??= wasmOptions("sqlite").then(initSqlJs);
  return loading;
}

/** A table or column name in SQL. Values always go in as parameters. */
export function sqlName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
