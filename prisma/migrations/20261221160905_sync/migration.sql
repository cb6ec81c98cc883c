-- CreateTable
CREATE TABLE "Sync" (
    "shopDomain" TEXT NOT NULL,
    "copy" TEXT NOT NULL,
    "wanted" BOOLEAN NOT NULL DEFAULT true,
    "startedAt" TIMESTAMPTZ(3),
    "lastId" TEXT,
    "seen" INTEGER NOT NULL DEFAULT 0,
    "total" INTEGER,
    "syncedAt" TIMESTAMPTZ(3),
    "restUntil" TIMESTAMPTZ(3),
    "error" TEXT,
    "run" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Sync_pkey" PRIMARY KEY ("shopDomain","copy")
);

-- CreateTable
CREATE TABLE "SyncHint" (
    "id" BIGSERIAL NOT NULL,
    "shopDomain" TEXT NOT NULL,
    "copy" TEXT NOT NULL,
    "field" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "SyncHint_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "SyncHint_shopDomain_copy_idx" ON "SyncHint"("shopDomain", "copy");

-- AddForeignKey
ALTER TABLE "Sync" ADD CONSTRAINT "Sync_shopDomain_fkey" FOREIGN KEY ("shopDomain") REFERENCES "Shop"("domain") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SyncHint" ADD CONSTRAINT "SyncHint_shopDomain_fkey" FOREIGN KEY ("shopDomain") REFERENCES "Shop"("domain") ON DELETE CASCADE ON UPDATE CASCADE;
