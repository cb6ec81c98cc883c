-- CreateEnum
CREATE TYPE "ShopStatus" AS ENUM ('active', 'reconnect', 'uninstalled');

-- CreateTable
CREATE TABLE "Shop" (
    "domain" TEXT NOT NULL,
    "status" "ShopStatus" NOT NULL,
    "shopifyId" TEXT,
    "name" TEXT,
    "timeZone" TEXT,
    "scopes" TEXT[],
    "scopesAt" TIMESTAMPTZ(3) NOT NULL,
    "installedAt" TIMESTAMPTZ(3) NOT NULL,
    "grantedAt" TIMESTAMPTZ(3) NOT NULL,
    "sessionsRevokedAt" TIMESTAMPTZ(3) NOT NULL,
    "tokens" TEXT,
    "tokenVersion" INTEGER NOT NULL DEFAULT 0,
    "keyId" TEXT,
    "clientSecretId" TEXT,
    "accessExpiresAt" TIMESTAMPTZ(3),
    "refreshExpiresAt" TIMESTAMPTZ(3),
    "refreshedAt" TIMESTAMPTZ(3),
    "renewAt" TIMESTAMPTZ(3),

    CONSTRAINT "Shop_pkey" PRIMARY KEY ("domain")
);

-- CreateTable
CREATE TABLE "ShopTotals" (
    "id" INTEGER NOT NULL,
    "active" INTEGER NOT NULL DEFAULT 0,
    "reconnect" INTEGER NOT NULL DEFAULT 0,
    "uninstalled" INTEGER NOT NULL DEFAULT 0,
    "nonExpiring" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "ShopTotals_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WebhookReceipt" (
    "shopDomain" TEXT NOT NULL,
    "webhookId" TEXT NOT NULL,
    "topic" TEXT NOT NULL,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "WebhookReceipt_pkey" PRIMARY KEY ("shopDomain","webhookId")
);

-- CreateTable
CREATE TABLE "Lease" (
    "key" TEXT NOT NULL,
    "owner" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Lease_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "SignInLimit" (
    "key" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SignInLimit_pkey" PRIMARY KEY ("key")
);

-- CreateIndex
CREATE INDEX "Shop_status_domain_idx" ON "Shop"("status", "domain");

-- CreateIndex
CREATE INDEX "Shop_keyId_idx" ON "Shop"("keyId");

-- CreateIndex
CREATE INDEX "Shop_clientSecretId_idx" ON "Shop"("clientSecretId");

-- CreateIndex
CREATE INDEX "Shop_renewAt_idx" ON "Shop"("renewAt");

-- CreateIndex
CREATE INDEX "WebhookReceipt_shopDomain_receivedAt_idx" ON "WebhookReceipt"("shopDomain", "receivedAt");

-- CreateIndex
CREATE INDEX "WebhookReceipt_receivedAt_idx" ON "WebhookReceipt"("receivedAt");

-- AddForeignKey
ALTER TABLE "WebhookReceipt" ADD CONSTRAINT "WebhookReceipt_shopDomain_fkey" FOREIGN KEY ("shopDomain") REFERENCES "Shop"("domain") ON DELETE CASCADE ON UPDATE CASCADE;
