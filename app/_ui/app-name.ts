// For pages that import the name from here. It is set in lib/app/name.ts.
export { APP_NAME } from "@/lib/app/name.ts";
