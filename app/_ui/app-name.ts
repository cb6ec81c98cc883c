export { APP_NAME } from "@/lib/app/name.ts";
