export { receiveWebhook as POST } from "@/lib/webhooks/receive.ts";
